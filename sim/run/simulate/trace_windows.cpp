#include "sim/run/simulate/trace_windows.h"

#include <algorithm>

#include <fmt/core.h>

#include "models/base/quantities.h"

namespace lcdsim {
namespace {

constexpr std::int64_t kClocksRecorded = 200'000;
/// For a design that makes its clock with delays.
constexpr Frequency kUsualClock = Frequency::hertz(50'000'000);

}  // namespace

TracePlan plan_trace(const std::vector<Time>& moves, std::optional<Frequency> clock, Time end) {
  const Time period = clock.value_or(kUsualClock).period();
  if (end / period <= kClocksRecorded) return {{{Time::zero(), end}}, {}};

  const std::int64_t clocks = kClocksRecorded / (2 * static_cast<std::int64_t>(moves.size()) + 2);
  TracePlan plan{{{Time::zero(), clocks * period}}, {}};
  for (const Time move : moves) {
    const Time from = move - clocks * period;
    if (from > plan.windows.back().second) plan.windows.emplace_back(from, from);
    plan.windows.back().second = std::min(end, move + clocks * period);
  }
  plan.note = fmt::format(
      "the waveform has the design's own signals for {} on either side of each change of a pin, up "
      "to {}; --vcd-window records one unbroken stretch",
      rounded(clocks * period), rounded(plan.windows.back().second));
  return plan;
}

}  // namespace lcdsim
