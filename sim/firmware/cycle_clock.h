// Converts between the chip's cycles and time, with no error that adds up.
#pragma once

#include <algorithm>

#include "models/base/quantities.h"
#include "sim/firmware/link/chip_protocol.h"

namespace lcdsim::avr {

class CycleClock {
 public:
  explicit CycleClock(Frequency frequency) : frequency_(frequency) {}

  Frequency frequency() const { return frequency_; }
  Time start_of(Cycle cycle) const { return periods(static_cast<std::int64_t>(cycle), frequency_); }

  /// The last cycle that has begun by then.
  Cycle cycle_at(Time time) const {
    __extension__ using Wide = __int128;
    constexpr Wide kPicosecondMillihertz = 1'000'000'000'000'000;
    time = std::min(time, kLatestTime);
    const auto cycle =
        static_cast<Cycle>(Wide{time.count()} * frequency_.in_millihertz() / kPicosecondMillihertz);
    return start_of(cycle + 1) <= time ? cycle + 1 : cycle;  // start_of() may round down.
  }

  /// The first cycle in which a read sees a change of an input. The synchroniser's latch closes
  /// half a cycle before the read's begins.
  Cycle first_to_see(Time change) const {
    const Cycle cycle = cycle_at(change);
    const bool is_in_first_half = change - start_of(cycle) <= start_of(cycle + 1) - change;
    return is_in_first_half ? cycle + 1 : cycle + 2;
  }

 private:
  Frequency frequency_;
};

}  // namespace lcdsim::avr
