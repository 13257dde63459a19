// The clocks of a shift register with a latch: SCL shifts, whatever CSB is, and CSB's rise latches.
#pragma once

#include <vector>

#include "models/ports/events.h"

namespace lcdsim {

/// Appends what happened in one instant: a Stop for the latch, and a Rise with its bit.
void step_shift_port(Time now, const Pins& before, const Pins& after,
                     std::vector<SerialEvent>& events);

}  // namespace lcdsim
