// The times of a design's inputs and inner clocks, which are the same on both engines.
#pragma once

#include <vector>

#include "sim/source/stimulus.h"

namespace lcdsim {

/// The stimulus's drives and the releases of its resets, the latest first. `clocks` are all of the
/// simulation's.
std::vector<DriveInput> drives_to_come(const Stimulus& stimulus,
                                       const std::vector<Frequency>& clocks);

/// The frequency of an oscillator at `hertz`, or of a PLL at `ratio` times the first of `clocks`.
/// Throws Error if nothing can run at it.
Frequency inner_frequency(double hertz, double ratio, const std::vector<Frequency>& clocks);

}  // namespace lcdsim
