// Follows each character that is written to one controller, until it is seen or lost.
#pragma once

#include <array>
#include <bitset>
#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "models/lcd.h"
#include "tb/rules.h"

namespace lcdsim {

/// Text that never came into view, for one cause.
struct HiddenText {
  Time time{};                      ///< Of its first character.
  std::uint8_t address = 0;         ///< Likewise, in DDRAM or CGRAM.
  std::vector<std::uint8_t> codes;  ///< The first few.
};

/// A custom character that was on the glass.
struct ShownCustom {
  Time time{};
  std::uint8_t code = 0;
};

/// Why a glass that is switched on shows nothing; plain if it has its drive.
Cause cause_of(GlassDrive drive);

class TextTracker {
 public:
  /// The module must outlive it.
  TextTracker(const Module& module, int index) : module_(&module), index_(index) {}

  /// Takes a write that the controller has carried out.
  void take(const Transfer& transfer, const Controller& controller);

  /// Whether any character of this run has been visible.
  bool has_shown() const { return has_shown_; }
  bool was_ever_on() const { return was_ever_on_; }
  bool has_shifted() const { return has_shifted_; }
  /// Every cell that has been given a character.
  const DdramCells& written() const { return written_; }
  /// Whether an instruction has set this DDRAM address.
  bool was_addressed(std::uint8_t address) const { return addressed_[address]; }

  /// What has been lost unseen and, unless it `may_yet_show`, what is still out of view.
  std::map<Cause, HiddenText> hidden(const Controller& controller, bool may_yet_show) const;
  /// The custom characters that were shown, and that nothing has defined.
  std::vector<ShownCustom> undefined(const Controller& controller) const;

 private:
  static constexpr std::size_t kCustomCharacters = 8;

  /// A character that has not been seen yet.
  struct Unseen {
    Time time{};
    std::uint8_t address = 0;
    std::uint8_t code = 0;
    Cause cause = Cause::Plain;  ///< Once it has been under the glass, why that was dark.
  };

  void write_ddram(const Transfer& transfer, const Registers& after);
  void write_cgram(const Transfer& transfer);
  void look(Time time, const Controller& controller);
  void lose(std::size_t cell);
  bool is_rom_text(std::uint8_t code) const;
  bool has_dots(std::uint8_t code, const Controller& controller) const;
  Cause why_outside(const Transfer& transfer, std::size_t cell) const;
  const DdramCells& window(const Registers& registers);

  const Module* module_;
  int index_;
  DdramCells window_;
  std::optional<std::pair<int, bool>> window_for_;  ///< The shift and the line mode.

  DdramCells is_unseen_, written_;
  std::bitset<128> addressed_;
  std::array<Unseen, kDdramSize> unseen_{};
  std::map<Cause, HiddenText> lost_;
  std::array<std::optional<ShownCustom>, kCustomCharacters> shown_customs_;

  HiddenText in_cgram_;  ///< Bytes that look like text, and not like rows of dots.
  std::bitset<kCustomCharacters> holds_dots_, holds_text_;

  bool has_shown_ = false;
  bool was_ever_on_ = false;
  bool has_shifted_ = false;
};

}  // namespace lcdsim
