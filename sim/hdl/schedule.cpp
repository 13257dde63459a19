#include "sim/hdl/schedule.h"

#include <algorithm>
#include <cmath>

#include <lcdsim/error.h>

#include "models/base/quantities.h"

namespace lcdsim {
namespace {

constexpr Time kShortestReset = std::chrono::microseconds(1);
constexpr std::int64_t kShortestResetClocks = 4;
constexpr double kFastestHertz = 100e9;

bool overlap(PortBits one, PortBits other) {
  return one.port == other.port && one.offset < other.offset + other.width &&
         other.offset < one.offset + one.width;
}

/// A clock falls at the end of each period.
Time reset_release(const std::vector<Frequency>& clocks) {
  if (clocks.empty()) return kShortestReset;
  std::int64_t count = kShortestResetClocks;
  while (periods(count, clocks.front()) < kShortestReset) ++count;
  return periods(count, clocks.front());
}

}  // namespace

std::vector<DriveInput> drives_to_come(const Stimulus& stimulus,
                                       const std::vector<Frequency>& clocks) {
  std::vector<DriveInput> drives;
  for (const ResetInput& reset : stimulus.resets) {
    const auto takes_over = [&](const DriveInput& drive) { return overlap(drive.bits, reset.bit); };
    if (std::none_of(stimulus.drives.begin(), stimulus.drives.end(), takes_over)) {
      drives.push_back({reset.bit, reset.active_high ? 0U : 1U, reset_release(clocks)});
    }
  }
  drives.insert(drives.end(), stimulus.drives.begin(), stimulus.drives.end());
  std::stable_sort(drives.begin(), drives.end(),
                   [](const DriveInput& a, const DriveInput& b) { return a.at < b.at; });
  std::reverse(drives.begin(), drives.end());
  return drives;
}

Frequency inner_frequency(double hertz, double ratio, const std::vector<Frequency>& clocks) {
  if (!clocks.empty()) hertz += ratio * clocks.front().in_hertz();
  if (!(hertz >= 1 && hertz <= kFastestHertz)) {
    throw Error("an oscillator or PLL has no usable frequency; check its parameters and --clock");
  }
  return Frequency::millihertz(std::llround(hertz * 1000));
}

}  // namespace lcdsim
