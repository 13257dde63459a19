#include "tb/checks/text_tracker.h"

#include <algorithm>

#include "models/traffic/traffic_score.h"

namespace lcdsim {
namespace {

constexpr std::size_t kCodesKept = 48;

bool is_custom(std::uint8_t code) { return code < kFirstRomCode; }

/// The place of a custom character's first row in CGRAM, and how many rows it has there.
std::pair<std::size_t, std::size_t> rows_of(std::uint8_t code, const Controller& controller) {
  const bool tall = controller.registers().tall_font;
  return {(code & (tall ? 6U : 7U)) * kDotRows, tall ? 2 * kDotRows : kDotRows};
}

bool is_defined(std::uint8_t code, const Controller& controller) {
  const auto [first, count] = rows_of(code, controller);
  for (std::size_t row = first; row < first + count; ++row) {
    if (controller.known().cgram[row]) return true;
  }
  return false;
}

void append(HiddenText& text, Time time, std::uint8_t address, std::uint8_t code) {
  if (text.codes.empty()) text = {time, address, {}};
  if (text.codes.size() < kCodesKept) text.codes.push_back(code);
}

}  // namespace

Cause cause_of(GlassDrive drive) {
  switch (drive) {
    case GlassDrive::FollowerOff: return Cause::FollowerOff;
    case GlassDrive::BoosterOff: return Cause::BoosterOff;
    case GlassDrive::LowContrast: return Cause::LowContrast;
    case GlassDrive::Enough: break;
  }
  return Cause::Plain;
}

bool TextTracker::is_rom_text(std::uint8_t code) const {
  return !is_custom(code) && !module_->font->is_blank(code);
}

bool TextTracker::has_dots(std::uint8_t code, const Controller& controller) const {
  if (!is_custom(code)) return is_rom_text(code);
  const auto [first, count] = rows_of(code, controller);
  const auto* const rows = &controller.cgram()[first];
  return std::any_of(rows, rows + count, [](std::uint8_t row) { return (row & kAllDots) != 0; });
}

void TextTracker::take(const Transfer& transfer, const Controller& controller) {
  const Registers& after = controller.registers();
  const Operation operation = transfer.operation();
  if (operation == Operation::Clear) {
    for (std::size_t cell = 0; cell < kDdramSize; ++cell) lose(cell);
  } else if (operation == Operation::WriteData && transfer.before.address.ram == Ram::Cgram) {
    write_cgram(transfer);
  } else if (operation == Operation::WriteData && transfer.before.address.ram == Ram::Ddram) {
    write_ddram(transfer, after);
  } else if (operation == Operation::DdramAddress) {
    addressed_.set(after.address.value);
  }
  was_ever_on_ = was_ever_on_ || after.display_on;
  has_shifted_ = has_shifted_ || (operation == Operation::Shift && after.shift != 0);
  look(transfer.time, controller);
}

void TextTracker::write_ddram(const Transfer& transfer, const Registers& after) {
  const std::uint8_t address = transfer.before.address.value;
  const auto cell = static_cast<std::size_t>(ddram_index(address, after.two_lines));
  if (is_unseen_[cell] && unseen_[cell].code == transfer.byte) return;
  lose(cell);
  const bool under_glass = window(after)[cell];
  unseen_[cell] = {transfer.time, address, transfer.byte,
                   under_glass ? Cause::DisplayOff : why_outside(transfer, cell)};
  is_unseen_.set(cell);
  if (is_rom_text(transfer.byte)) written_.set(cell);
}

Cause TextTracker::why_outside(const Transfer& transfer, std::size_t cell) const {
  Registers registers = transfer.before;
  if (registers.entry_shift) return Cause::EntryShift;
  const std::uint8_t address = registers.address.value;
  registers.shift = 0;
  if (window_of(*module_, index_, registers)[cell]) return Cause::Shifted;
  if (!registers.increment) return Cause::Decrement;
  if (registers.two_lines || !exists(address, true)) return Cause::OutsideRows;
  registers.two_lines = true;
  const auto on_two_lines = static_cast<std::size_t>(ddram_index(address, true));
  return window_of(*module_, index_, registers)[on_two_lines] ? Cause::OneLine : Cause::OutsideRows;
}

void TextTracker::write_cgram(const Transfer& transfer) {
  const std::uint8_t address = transfer.before.address.value;
  const std::size_t character = address / kDotRows;
  if (is_ascii_text(transfer.byte)) {
    holds_text_.set(character);
    append(in_cgram_, transfer.time, address, transfer.byte);
  } else {
    holds_dots_.set(character);
  }
}

/// A character that was under the glass while the display was off is no fault of placement.
void TextTracker::lose(std::size_t cell) {
  if (!is_unseen_[cell]) return;
  is_unseen_.reset(cell);
  const Unseen& character = unseen_[cell];
  if (!is_rom_text(character.code)) return;
  append(lost_[character.cause], character.time, character.address, character.code);
}

void TextTracker::look(Time time, const Controller& controller) {
  const DdramCells under_glass = is_unseen_ & window(controller.registers());
  for (std::size_t cell = 0; under_glass.any() && cell < kDdramSize; ++cell) {
    if (!under_glass[cell]) continue;
    Unseen& character = unseen_[cell];
    const Registers& registers = controller.registers();
    if (!registers.shows()) {
      character.cause = registers.display_on ? cause_of(registers.drive) : Cause::DisplayOff;
      continue;
    }
    character.cause = Cause::DisplayOff;
    const bool visible = has_dots(character.code, controller);
    has_shown_ = has_shown_ || visible;
    if (is_custom(character.code)) {
      std::optional<ShownCustom>& shown = shown_customs_[character.code % kCustomCharacters];
      if (!shown) shown = {time, character.code};
    }
    // A custom character may yet be given its dots.
    if (visible || !is_custom(character.code)) is_unseen_.reset(cell);
  }
}

const DdramCells& TextTracker::window(const Registers& registers) {
  const std::pair key(registers.shift, registers.two_lines);
  if (window_for_ != key) {
    window_for_ = key;
    window_ = window_of(*module_, index_, registers);
  }
  return window_;
}

std::map<Cause, HiddenText> TextTracker::hidden(const Controller& controller,
                                                bool may_yet_show) const {
  std::vector<Unseen> waiting;
  for (std::size_t cell = 0; !may_yet_show && cell < kDdramSize; ++cell) {
    if (is_unseen_[cell]) waiting.push_back(unseen_[cell]);
  }
  std::sort(waiting.begin(), waiting.end(),
            [](const Unseen& one, const Unseen& other) { return one.time < other.time; });
  std::map<Cause, HiddenText> all = lost_;
  for (const Unseen& character : waiting) {
    const bool is_gap_in_text = character.code == ' ' && all.count(character.cause) != 0;
    if (has_dots(character.code, controller) || is_gap_in_text) {
      append(all[character.cause], character.time, character.address, character.code);
    }
  }
  // Some tables of dots set the unused top bits in every row, and so look like text. Those
  // characters are then shown; one that text has run into is not, or is partly dots.
  for (std::size_t custom = 0; custom < kCustomCharacters; ++custom) {
    const bool is_meant = shown_customs_[custom] && !holds_dots_[custom];
    if (holds_text_[custom] && !is_meant && in_cgram_.codes.size() > 1) {
      all[Cause::InCgram] = in_cgram_;
    }
  }
  return all;
}

std::vector<ShownCustom> TextTracker::undefined(const Controller& controller) const {
  std::vector<ShownCustom> found;
  for (const std::optional<ShownCustom>& shown : shown_customs_) {
    if (shown && !is_defined(shown->code, controller)) found.push_back(*shown);
  }
  std::sort(found.begin(), found.end(),
            [](const ShownCustom& one, const ShownCustom& other) { return one.time < other.time; });
  return found;
}

}  // namespace lcdsim
