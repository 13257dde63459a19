// How long a design's pins are only taking their first values.
#pragma once

#include <vector>

#include "sim/source/stimulus.h"

namespace lcdsim {

/// Two of the slowest clock after the last reset is released, for StartState::first_values_until.
/// It is never before that member's default, which allows for a reset that the design makes itself.
Time first_values_until(const Stimulus& stimulus, const std::vector<Frequency>& clocks);

}  // namespace lcdsim
