// Works out the state in which a recording finds the controller.
#pragma once

#include <optional>
#include <string>

#include "models/lcd_setup.h"
#include "sim/run/replay/pin_reader.h"

namespace lcdsim {

struct FoundStart {
  StartState state;
  std::optional<std::string> note;  ///< What was worked out, if anything had to be.
};

/// The state in which a stretch of a recording finds the controller; `setup.start.power_on` is what
/// the user knows. One that begins within the power-on wait, or opens with an initialisation, finds
/// it cold. Any other is decoded in each width and nibble phase, and the likeliest traffic wins.
FoundStart find_start(PinReader& pins, const LcdSetup& setup);

}  // namespace lcdsim
