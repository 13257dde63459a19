// `reset-flow`: the initialisation by instruction, which must work whatever state it finds.
#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "tb/checks/check.h"

namespace lcdsim {

/// Judges the pulses that come before one controller's first data. A driver in 4-bit mode needs the
/// three wake-ups; one in 8-bit mode is held to their waits only if it sends three.
class ResetFlow : public Check {
 public:
  ResetFlow(const Lcd& lcd, Ledger& ledger, int index) : Check(lcd, ledger), index_(index) {}

  void on_pins(Time time, const Pins& pins) override;
  void on_transfer(const Transfer& transfer) override;
  void finish(Result& result) override;

 private:
  using WakeUps = std::array<Time, 3>;

  void take(const Pulse& pulse);
  bool waits_hold(const WakeUps& times) const;
  bool saw_the_start() const;
  void judge(bool four_bit);
  void measure(const WakeUps& times);
  Site site(Time time) const { return {time, mask_of(enable_of(index_)), index_}; }

  int index_;
  bool judged_ = false;
  std::optional<Time> watched_from_, first_pulse_;
  std::uint32_t nibbles_ = 0;  ///< Those of the last pulses, the latest lowest.
  WakeUps times_{};            ///< Of the last three pulses.
  std::optional<WakeUps> best_;
  bool sent_as_bytes_ = false;
};

}  // namespace lcdsim
