#include "sim/design/runtime/clock.h"

namespace lcdsim {
namespace {

__extension__ using Wide = unsigned __int128;

/// Half a period in picoseconds, times the frequency in millihertz.
constexpr Wide kHalfPeriod = 500'000'000'000'000;

}  // namespace

Clock::Clock(std::uint8_t* byte, int bit, Frequency frequency)
    : byte_(byte), mask_(static_cast<std::uint8_t>(1U << bit)), frequency_(frequency) {
  *byte_ &= static_cast<std::uint8_t>(~mask_);
  pass(0);
}

Time Clock::time_of(std::uint64_t edge) const {
  const auto rate = static_cast<std::uint64_t>(frequency_.in_millihertz());
  return Time(static_cast<std::int64_t>((edge * kHalfPeriod + rate / 2) / rate));
}

std::uint64_t Clock::edges_until(Time time) const {
  if (time < next_) return 0;
  const auto rate = static_cast<std::uint64_t>(frequency_.in_millihertz());
  const Wide beyond = (static_cast<Wide>(time.count()) + 1) * rate - rate / 2;
  return static_cast<std::uint64_t>((beyond - 1) / kHalfPeriod) - edges_;
}

void Clock::toggle() {
  *byte_ ^= mask_;
  pass(1);
}

void Clock::pass(std::uint64_t count) {
  edges_ += count;
  next_ = time_of(edges_ + 1);
}

}  // namespace lcdsim
