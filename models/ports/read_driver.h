// What a controller drives on DB during a read, and when.
#pragma once

#include <cstdint>
#include <optional>

#include <lcdsim/pins.h>

#include "models/module/limit.h"

namespace lcdsim {

/// The smallest step of time. An output follows its cause by at least this, so that whatever
/// happens at one instant never depends on its order.
constexpr Time kResponse{1};

/// A controller's DB outputs at their worst: right only from the read delay to the read hold,
/// both included, and the complement before and after.
class ReadDriver {
 public:
  explicit ReadDriver(const Limits& limits);

  void begin(Time now, std::uint8_t value, std::uint8_t lines);
  void end(Time now);

  Drive at(Time time) const;
  std::optional<Time> next_change_after(Time time) const;
  /// When the last read began.
  Time began() const { return on_; }

 private:
  Time delay_, hold_;
  Time on_ = Time::min(), valid_ = Time::min(), off_ = Time::min();
  std::uint8_t value_ = 0;
  std::uint8_t lines_ = 0;
};

}  // namespace lcdsim
