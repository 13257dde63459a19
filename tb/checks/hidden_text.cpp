#include "tb/checks/hidden_text.h"

#include <fmt/core.h>

#include <optional>

#include "models/base/text.h"
#include "models/module/catalog.h"
#include "tb/describe.h"

namespace lcdsim {
namespace {

std::size_t cells_of(const Module& module) {
  return module.rows.size() * static_cast<std::size_t>(module.columns);
}

/// The smallest built-in module with as many enables whose glass has all these cells.
std::optional<Module> module_that_shows(const DdramCells& cells, bool two_lines, int controllers) {
  Registers registers;
  registers.two_lines = two_lines;
  std::optional<Module> best;
  for (const std::string& name : builtin_module_names()) {
    Module module = load_module(name);
    const bool fits =
        module.controllers() == controllers && (cells & ~window_of(module, 0, registers)).none();
    if (fits && (!best || cells_of(module) < cells_of(*best))) best = std::move(module);
  }
  return best;
}

std::string how_to_fit(const TextTracker& tracker, const Registers& registers,
                       const Module& module) {
  std::string fix = fmt::format(
      "write at most {} characters after each row's address ({}); a row does not run on into the "
      "next",
      module.columns, row_instructions(module));
  const std::optional<Module> larger =
      module_that_shows(tracker.written(), registers.two_lines, module.controllers());
  if (!larger) return fix;
  return fmt::format("if your display is a {}x{}, give --module {}; otherwise {}", larger->columns,
                     larger->rows.size(), larger->name, fix);
}

}  // namespace

HiddenTextWords describe_hidden(Cause cause, const HiddenText& text, const TextTracker& tracker,
                                const Registers& registers, const Module& module) {
  const std::string words = quoted_codes(text.codes);
  const auto went = [&](std::string_view where) {
    return fmt::format("{} went to DDRAM {:02X}h, {}", words, text.address, where);
  };
  switch (cause) {
    case Cause::DisplayOff:
      if (!tracker.was_ever_on()) {
        return {"the display was never switched on, though it was sent " + words, ""};
      }
      return {"the display was switched off before it was sent " + words,
              " after the instruction that switches it off"};
    case Cause::OneLine:
      return {went("which no row shows in one-line mode"), two_line_function_set(registers)};
    case Cause::EntryShift:
      return {
          "the entry mode shifts the display with each write, and took " + words + " out of view",
          ""};
    case Cause::Shifted: return {went("from which the display is shifted away"), ""};
    case Cause::Decrement: return {went("as the entry mode moves the cursor to the left"), ""};
    case Cause::InCgram:
      return {
          fmt::format("{} went to CGRAM {:02X}h, among the custom characters", words, text.address),
          ""};
    default:
      return {went(fmt::format("outside the {}x{} glass", module.columns, module.rows.size())),
              how_to_fit(tracker, registers, module)};
  }
}

}  // namespace lcdsim
