#include "tb/result.h"

namespace lcdsim {

std::string_view verdict_name(Verdict verdict) {
  constexpr std::array<std::string_view, 3> kNames = {"pass", "fail", "undecided"};
  return kNames[static_cast<std::size_t>(verdict)];
}

std::string_view mode_name(Mode mode) {
  constexpr std::array<std::string_view, kModeCount> kNames = {
      "8-bit", "4-bit",     "one line",    "two lines",     "5x11 font", "cursor",
      "blink", "decrement", "entry shift", "display shift", "CGRAM"};
  return kNames[static_cast<std::size_t>(mode)];
}

Time Violation::shortfall() const {
  if (!measured || !limit) return {};
  return info(rule).is_maximum ? *measured - limit->value : limit->value - *measured;
}

std::optional<Time> RuleStats::margin() const {
  if (!worst || !limit) return std::nullopt;
  return info(rule).is_maximum ? limit->value - *worst : *worst - limit->value;
}

const RuleStats* Result::stats(Rule rule) const {
  for (const RuleStats& entry : rules) {
    if (entry.rule == rule) return &entry;
  }
  return nullptr;
}

}  // namespace lcdsim
