// The flags that describe the board around a design: --pin, --clock, --reset and --drive.
#pragma once

#include "sim/commands/command.h"
#include "sim/discovery/board_spec.h"

namespace lcdsim {

/// --pin.
Flags wiring_flags();
/// --clock, --reset and --drive.
Flags stimulus_flags();

/// Throws Error for a flag that is malformed. Whether its names exist is for discovery to say.
BoardSpec board_from(const Arguments& arguments);

}  // namespace lcdsim
