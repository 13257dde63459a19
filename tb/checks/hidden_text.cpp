#include "tb/checks/hidden_text.h"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <tuple>

#include "models/base/text.h"
#include "models/module/catalog.h"
#include "tb/describe.h"

namespace lcdsim {
namespace {

/// The lower, the likelier it is that the driver is for this module. One that sets 94h is for a
/// 20x4, though a 16x4 has that cell too; a row of 24 that runs on from 80h is for a 40x2.
std::tuple<std::ptrdiff_t, std::size_t, int> rank_of(const Module& module,
                                                     const TextTracker& tracker) {
  const auto rows_addressed =
      std::count_if(module.rows.begin(), module.rows.end(),
                    [&](const Row& row) { return tracker.was_addressed(row.address); });
  return {-rows_addressed, module.rows.size(), module.columns};
}

/// The likeliest built-in module that could take this one's place, and has all the written cells.
std::optional<Module> module_that_shows(const TextTracker& tracker, bool two_lines,
                                        const Corner& corner) {
  Registers registers;
  registers.two_lines = two_lines;
  std::optional<Module> best;
  for (const std::string& name : builtin_module_names()) {
    Module module = load_module(name);
    const bool is_alike = module.controllers() == corner.module.controllers() &&
                          module.instructions == corner.module.instructions &&
                          module.has_bus(corner.bus);
    if (!is_alike || (tracker.written() & ~window_of(module, 0, registers)).any()) continue;
    if (!best || rank_of(module, tracker) < rank_of(*best, tracker)) best = std::move(module);
  }
  return best;
}

std::string how_to_fit(const TextTracker& tracker, const Registers& registers,
                       const Corner& corner) {
  const Module& module = corner.module;
  if (module.right_half) {
    return fmt::format(
        "this glass is two lines side by side: choose two lines ({}), and send {:02X}h after the "
        "first {} "
        "characters",
        two_line_function_set(registers), 0x80 | *module.right_half, module.columns / 2);
  }
  std::string fix = fmt::format(
      "write at most {} characters after each row's address ({}); a row does not run on into the "
      "next",
      module.columns, row_instructions(module));
  const std::optional<Module> larger = module_that_shows(tracker, registers.two_lines, corner);
  if (!larger) return fix;
  return fmt::format("if your display is a {}, give --module {}; otherwise {}",
                     larger->glass_size(), larger->name, fix);
}

}  // namespace

std::string_view why_undriven(Cause cause) {
  switch (cause) {
    case Cause::FollowerOff: return "no follower control (6Ch) has switched the glass's voltage on";
    case Cause::BoosterOff: return "no power control (56h) has switched the booster on";
    case Cause::LowContrast:
      return "the contrast set (7xh, 5xh) and follower ratio (6xh) give the glass too low a "
             "voltage";
    default: return {};
  }
}

HiddenTextWords describe_hidden(Cause cause, const HiddenText& text, const TextTracker& tracker,
                                const Registers& registers, const Corner& corner) {
  const std::string words = quoted_codes(text.codes, *corner.module.font);
  if (const std::string_view why = why_undriven(cause); !why.empty()) {
    return {fmt::format("{}, though the display was sent {}", why, words), ""};
  }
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
      return {went("outside the " + corner.module.glass_size() + " glass"),
              how_to_fit(tracker, registers, corner)};
  }
}

}  // namespace lcdsim
