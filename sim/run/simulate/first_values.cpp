#include "sim/run/simulate/first_values.h"

#include <algorithm>
#include <optional>

#include "models/controller/start_state.h"

namespace lcdsim {
namespace {

/// A register takes its value at the first edge after the release, and an output one later.
constexpr int kClocksToSettle = 2;

/// When the first drive that makes the reset inactive comes, if there is one.
std::optional<Time> driven_release(const ResetInput& reset, const Stimulus& stimulus) {
  std::optional<Time> first;
  for (const DriveInput& drive : stimulus.drives) {
    const int bit = reset.bit.offset - drive.bits.offset;
    if (drive.bits.port != reset.bit.port || bit < 0 || bit >= drive.bits.width) continue;
    const bool is_high = (drive.value >> bit & 1U) != 0;
    if (is_high != reset.active_high) first = std::min(first.value_or(drive.at), drive.at);
  }
  return first;
}

}  // namespace

Time first_values_until(const Stimulus& stimulus, const std::vector<Frequency>& clocks) {
  const Time period =
      clocks.empty() ? Time{} : std::min_element(clocks.begin(), clocks.end())->period();
  const Time usual_release = std::max(ResetInput::kShortest, ResetInput::kFewestClocks * period);
  Time release{};
  for (const ResetInput& reset : stimulus.resets) {
    release = std::max(release, driven_release(reset, stimulus).value_or(usual_release));
  }
  return std::max(StartState{}.first_values_until, release + kClocksToSettle * period);
}

}  // namespace lcdsim
