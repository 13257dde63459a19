// Converts between lcdsim's time and SystemC's.
#pragma once

#include <cmath>
#include <cstdint>

#include <lcdsim/units.h>
#include <systemc>

namespace lcdsim {

/// The kernel's time resolution, which a bench may set to anything, in femtoseconds.
inline std::int64_t sc_femtoseconds_per_tick() {
  return std::llround(sc_core::sc_get_time_resolution().to_seconds() * 1e15);
}

inline Time sc_now() {
  const auto ticks = static_cast<std::int64_t>(sc_core::sc_time_stamp().value());
  const std::int64_t tick = sc_femtoseconds_per_tick();
  return Time(tick >= 1000 ? ticks * (tick / 1000) : ticks / (1000 / tick));
}

/// Rounded up to the kernel's resolution.
inline sc_core::sc_time to_sc_time(Time time) {
  const std::int64_t tick = sc_femtoseconds_per_tick();
  const std::int64_t picoseconds = tick / 1000;
  const std::int64_t ticks = picoseconds > 0 ? (time.count() + picoseconds - 1) / picoseconds
                                             : time.count() * (1000 / tick);
  return sc_core::sc_time::from_value(static_cast<sc_dt::uint64>(ticks));
}

}  // namespace lcdsim
