#include "tb/screen_notes.h"

#include <algorithm>

#include <fmt/core.h>

#include "models/base/text.h"
#include "tb/checks/hidden_text.h"

namespace lcdsim {
namespace {

/// The characters that DDRAM holds, without the blanks around them.
std::string held_text(const Controller& controller, const Font& font) {
  std::u32string text;
  for (const std::uint8_t code : controller.ddram()) {
    const char32_t character = font.code_point(code);
    if (character != U' ' || (!text.empty() && text.back() != U' ')) text += character;
  }
  return std::string(trimmed(to_utf8(text)));
}

std::optional<std::string> why_hidden(const Controller& controller, const Result& result) {
  const Registers& registers = controller.registers();
  const std::string held = held_text(controller, *result.setup.corner.module.font);
  if (held.empty()) return std::nullopt;
  if (!registers.display_on) {
    return fmt::format("the display is off, though DDRAM holds {}; instruction 0Ch switches it on",
                       in_quotes(held));
  }
  if (!registers.shows()) {
    return fmt::format("{}, though DDRAM holds {}", why_undriven(cause_of(registers.drive)),
                       in_quotes(held));
  }
  if (!result.screen.blank()) return std::nullopt;
  return fmt::format("the text {} is outside the window{}", in_quotes(held),
                     registers.shift != 0 ? ", because the display is shifted" : "");
}

std::string why_empty(const Result& result) {
  const bool has_text =
      result.coverage.operations[static_cast<std::size_t>(Operation::WriteData)] != 0;
  return has_text ? "the screen is blank: what was written is blank, or was cleared afterwards"
                  : "the screen is blank: no character was written";
}

std::optional<std::string> what_is_unknown(const Controller& controller) {
  const Knowledge& known = controller.known();
  std::vector<std::string> doubts;
  if (!known.address) doubts.emplace_back("where the text stands (shown from the first cell)");
  if (!known.ddram.all()) doubts.emplace_back("cells that were not written (shown blank)");
  if (!known.shift) doubts.emplace_back("the display shift (taken as none)");
  if (!known.display_control) doubts.emplace_back("whether the display is on (taken as on)");
  if (doubts.empty()) return std::nullopt;
  return "unknown, since the start was not recorded: " + join(doubts, "; ");
}

}  // namespace

std::vector<std::string> screen_notes(const Lcd& lcd, const Result& result) {
  std::vector<std::string> notes;
  if (result.transfers == 0 || result.is_foreign) return notes;
  const RuleStats* blank = result.stats(Rule::Blank);
  const bool has_finding = blank->failed != 0 || blank->undecided != 0;
  bool explained = has_finding;
  const std::vector<Controller>& controllers = lcd.controllers();
  for (std::size_t i = 0; i < controllers.size(); ++i) {
    const auto add = [&](const std::optional<std::string>& note) {
      if (note)
        notes.push_back((controllers.size() > 1 ? fmt::format("E{}: ", i + 1) : "") + *note);
      return note.has_value();
    };
    if (!has_finding && add(why_hidden(controllers[i], result))) explained = true;
    add(what_is_unknown(controllers[i]));
    if (lcd.between_nibbles(static_cast<int>(i)))
      add("the run ends between the two halves of a byte");
  }
  if (result.screen.blank() && !explained) notes.push_back(why_empty(result));
  return notes;
}

}  // namespace lcdsim
