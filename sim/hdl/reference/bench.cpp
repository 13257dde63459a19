#include "sim/hdl/reference/bench.h"

#include <algorithm>
#include <numeric>

#include "sim/hdl/reference/embedded/protocol.h"

namespace lcdsim::reference {
namespace {

/// Half a period in picoseconds, times the frequency in millihertz.
constexpr std::int64_t kHalfPeriod = 500'000'000'000'000;
constexpr std::int64_t kLongestCycle = 512;

}  // namespace

std::vector<Frequency> Bench::frequencies() const {
  std::vector<Frequency> all;
  all.reserve(clocks.size() + inner_clocks.size());
  for (const ClockInput& clock : clocks) all.push_back(clock.frequency);
  for (const InnerClock& clock : inner_clocks) all.push_back(clock.frequency);
  return all;
}

std::optional<std::size_t> Bench::clock_on(std::size_t port, int offset) const {
  for (std::size_t index = 0; index < clocks.size(); ++index) {
    if (clocks[index].bit.port == port && clocks[index].bit.offset == offset) return index;
  }
  return {};
}

bool Bench::has_clock(std::size_t port) const {
  return std::any_of(clocks.begin(), clocks.end(),
                     [&](const ClockInput& clock) { return clock.bit.port == port; });
}

bool Bench::hears_apart(std::size_t port) const {
  return ports[port].direction == Direction::Inout || has_clock(port);
}

std::string level_name(std::size_t port) { return "lcdsim_level_" + std::to_string(port); }

std::string heard_name(std::size_t port) { return "lcdsim_heard_" + std::to_string(port); }

std::string in_bench(const std::string& name) { return protocol::kBench + ('.' + name); }

HalfPeriods::HalfPeriods(Frequency frequency)
    : whole(kHalfPeriod / frequency.in_millihertz()),
      fraction(kHalfPeriod % frequency.in_millihertz()),
      divisor(frequency.in_millihertz()) {}

std::optional<std::vector<std::int64_t>> HalfPeriods::cycle() const {
  const std::int64_t length = std::lcm(divisor / std::gcd(divisor, fraction), 2);
  if (length > kLongestCycle) return {};
  std::vector<std::int64_t> times;
  for (std::int64_t edge = 0, sum = divisor / 2; edge < length; ++edge) {
    times.push_back(whole + (sum + fraction) / divisor);
    sum = (sum + fraction) % divisor;
  }
  return times;
}

}  // namespace lcdsim::reference
