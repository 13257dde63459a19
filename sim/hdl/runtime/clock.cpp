#include "sim/hdl/runtime/clock.h"

namespace lcdsim {
namespace {

__extension__ using Wide = unsigned __int128;

/// Half a period in picoseconds, times the frequency in millihertz.
constexpr std::uint64_t kHalfPeriod = 500'000'000'000'000;

}  // namespace

Clock::Clock(std::uint8_t* byte, int bit, Frequency frequency)
    : byte_(byte), mask_(static_cast<std::uint8_t>(1U << bit)), frequency_(frequency) {
  *byte_ &= static_cast<std::uint8_t>(~mask_);
  times_.rate = static_cast<std::uint64_t>(frequency.in_millihertz());
  times_.step = static_cast<std::int64_t>(kHalfPeriod / times_.rate);
  times_.step_fraction = kHalfPeriod % times_.rate;
  pass(0);
}

Time Clock::time_of(std::uint64_t edge) const {
  return Time(
      static_cast<std::int64_t>((Wide{edge} * kHalfPeriod + times_.rate / 2) / times_.rate));
}

std::uint64_t Clock::edges_until(Time time) const {
  if (time < next_edge()) return 0;
  if (time - next_edge() < Time(times_.step)) return 1;
  const Wide beyond = (static_cast<Wide>(time.count()) + 1) * times_.rate - times_.rate / 2;
  return static_cast<std::uint64_t>((beyond - 1) / kHalfPeriod) - edges_;
}

void Clock::toggle() {
  *byte_ ^= mask_;
  pass(1);
}

void Clock::pass(std::uint64_t count) {
  edges_ += count;
  if (count != 1) {
    times_.next = time_of(edges_).count();
    // What the division left over, which the low 64 bits are enough to tell.
    times_.next_fraction = edges_ * kHalfPeriod + times_.rate / 2 -
                           static_cast<std::uint64_t>(times_.next) * times_.rate;
  }
  last_ = next_edge();
  times_.advance();
}

}  // namespace lcdsim
