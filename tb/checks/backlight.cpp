#include "tb/checks/backlight.h"

#include <utility>

#include <fmt/core.h>

namespace lcdsim {

void Backlight::on_transfer(const Transfer& transfer) {
  written_ = written_ || !is_read(transfer.access);
  look();
}

void Backlight::look() { was_lit_ = was_lit_ || (written_ && lcd().backlight().value_or(false)); }

void Backlight::finish(Result& result) {
  if (!written_ || !lcd().backlight().has_value() || result.is_foreign) return;
  const Site at = site_at(result.end);
  if (was_lit_) {
    if (result.screen.is_unlit()) result.notes.emplace_back("the backlight is off at the end");
    return ledger().pass(Rule::Backlight, at);
  }
  const bool may_yet_light = result.subject.interrupted || !result.subject.cut_short.empty();
  if (may_yet_light) return;
  BackpackPins other_way = setup().backpack;
  std::swap(other_way.lit_by_high, other_way.lit_by_low);
  const unsigned wired = other_way.lit_by_high | other_way.lit_by_low;
  const char* const needed = other_way.lit_by_low ? "high" : "low";
  ledger().fail(
      Rule::Backlight, at, "the backlight is never on",
      fmt::format("set the {}'s output P{} {} in each write; if your board lights it with the "
                  "other level, give --backpack-pins {}",
                  info(setup().corner.bus).backpack, __builtin_ctz(wired), needed,
                  to_string(other_way)));
}

}  // namespace lcdsim
