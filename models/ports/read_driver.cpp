#include "models/ports/read_driver.h"

#include <algorithm>

namespace lcdsim {

ReadDriver::ReadDriver(const Limits& limits)
    : delay_(limits.time(Timing::ReadDelay)), hold_(limits.time(Timing::ReadHold)) {}

void ReadDriver::begin(Time now, std::uint8_t value, std::uint8_t lines) {
  on_ = now + kResponse;
  valid_ = now + delay_;
  off_ = Time::max();
  value_ = value;
  lines_ = lines;
}

void ReadDriver::end(Time now) { off_ = std::min(off_, now + hold_ + kResponse); }

Drive ReadDriver::at(Time time) const {
  const bool on = time >= on_ && time < off_;
  const unsigned shown = on && time >= valid_ ? value_ : ~unsigned{value_};
  return {static_cast<std::uint8_t>(shown | ~unsigned{lines_}), on ? lines_ : std::uint8_t{0},
          false};
}

std::optional<Time> ReadDriver::next_change_after(Time time) const {
  if (time < on_) return on_;
  if (time >= off_) return std::nullopt;
  const Time next = time < valid_ ? std::min(valid_, off_) : off_;
  return next == Time::max() ? std::nullopt : std::optional(next);
}

}  // namespace lcdsim
