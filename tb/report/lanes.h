// What every waveform shares: its lines and their levels.
#pragma once

#include <string>
#include <vector>

#include "tb/describe.h"

namespace lcdsim {

/// The pins that a module on this bus has, as one set for each line of a waveform.
std::vector<PinMask> lanes_of(const Corner& corner);

/// The levels that a probe would see, from what a listener hears.
Pins wire_levels(const LcdSetup& setup, const Pins& pins, const Drive& drive);

/// The lowest pin of a set that is not empty.
Pin first_pin(PinMask pins);

}  // namespace lcdsim
