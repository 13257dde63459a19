// An HD44780 controller: its registers and RAM, and how long each byte keeps it busy.
#pragma once

#include <array>
#include <bitset>
#include <cstdint>
#include <memory>

#include "models/base/quantities.h"
#include "models/controller/extension.h"
#include "models/controller/start_state.h"
#include "models/module/limit.h"

namespace lcdsim {

/// The time of what has not happened in this run.
constexpr Time kLongAgo = -kLatestTime;

/// What a run that joins in mid-stream has learnt so far. In any other run, all of it.
struct Knowledge {
  bool address = true;
  bool shift = true;
  bool line_mode = true;
  bool display_control = true;
  bool data = true;
  std::bitset<kDdramSize> ddram;
  std::bitset<kCgramSize> cgram;  ///< Unknown at power-on too.
};

/// An HD44780-family controller behind its bus interface: whole bytes go in and out.
class Controller {
 public:
  /// The limits must outlive it.
  Controller(const Limits& limits, const StartState& start, std::unique_ptr<Extension> extension);

  /// Carries out an access that was completed at `now`, busy or not. A read ignores `byte`.
  void execute(Time now, Access access, std::uint8_t byte);

  /// What a read that begins at `now` returns.
  std::uint8_t output(Time now, Access access) const;

  /// When the last instruction is done, and when it began.
  Time ready_at() const { return ready_at_; }
  Time busy_since() const { return busy_since_; }
  /// When the power-on wait is over.
  Time awake_at() const { return awake_at_; }
  bool busy(Time now) const { return now < ready_at_ || now < awake_at_; }
  /// Whether a status read shows the address that the last data transfer left.
  bool address_settled(Time now) const { return now >= address_shown_at_; }
  /// A real chip's busy flag has shown it to be faster or slower than the datasheet's figure.
  void correct_ready_at(Time time);

  const Registers& registers() const { return registers_; }
  const Knowledge& known() const { return known_; }
  const std::array<std::uint8_t, kDdramSize>& ddram() const { return ddram_; }
  const std::array<std::uint8_t, kCgramSize>& cgram() const { return cgram_; }

 private:
  void instruction(Operation operation, std::uint8_t byte);
  void home();
  void function_set(std::uint8_t byte);
  void set_address(Address address);
  void move_cursor(bool right);
  void shift_display(bool left);
  void write_data(std::uint8_t byte);
  void load_data_register();
  void join(const StartState& start);
  void learn_address();

  const Limits* limits_;
  std::unique_ptr<Extension> extension_;
  Registers registers_;
  Knowledge known_;
  std::array<std::uint8_t, kDdramSize> ddram_{};
  std::array<std::uint8_t, kCgramSize> cgram_{};
  Time awake_at_, ready_at_, busy_since_;
  Time address_shown_at_;  ///< A status read before this still gives `old_address_`.
  std::uint8_t old_address_ = 0;
};

}  // namespace lcdsim
