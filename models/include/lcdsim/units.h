// Time and frequency, as whole numbers.
#pragma once

#include <chrono>
#include <cstdint>
#include <ratio>

namespace lcdsim {

/// An instant or an interval, in whole picoseconds. std::chrono's literals (`40ns`) convert to it.
using Time = std::chrono::duration<std::int64_t, std::pico>;

/// A frequency, in whole millihertz.
class Frequency {
 public:
  static constexpr Frequency millihertz(std::int64_t count) { return Frequency(count); }
  static constexpr Frequency hertz(std::int64_t count) { return Frequency(count * 1000); }

  constexpr std::int64_t in_millihertz() const { return millihertz_; }
  constexpr double in_hertz() const { return static_cast<double>(millihertz_) / 1000; }

  /// One period, to the nearest picosecond.
  constexpr Time period() const {
    return Time((1'000'000'000'000'000 + millihertz_ / 2) / millihertz_);
  }

  constexpr bool operator==(Frequency other) const { return millihertz_ == other.millihertz_; }
  constexpr bool operator!=(Frequency other) const { return millihertz_ != other.millihertz_; }
  constexpr bool operator<(Frequency other) const { return millihertz_ < other.millihertz_; }

 private:
  explicit constexpr Frequency(std::int64_t count) : millihertz_(count) {}

  std::int64_t millihertz_;
};

}  // namespace lcdsim
