#pragma once

#include <string>
#include <vector>

#include "tb/result.h"

// What every waveform shares: its lines, their names and their levels.

namespace lcdsim {

/// The pins that a module on this bus has, as one set for each line of a waveform.
std::vector<PinMask> lanes_of(const Corner& corner);

/// The levels that a probe would see, from what a listener hears.
Pins wire_levels(const LcdSetup& setup, const Pins& pins, const Drive& drive);

/// The user's own name for some pins: "lcd_rs and lcd_rw", "lcd_data", "sf_d[11:8]". Any line of
/// DB stands for the whole bus. A pin that the user has not named keeps the datasheet's name.
std::string signal_name(PinMask pins, const Result& result);

/// The lowest pin of a set that is not empty.
Pin first_pin(PinMask pins);

}  // namespace lcdsim
