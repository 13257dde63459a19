#pragma once

#include <string>
#include <vector>

#include "sim/commands/command.h"

namespace lcdsim {

/// --pin.
Flags wiring_flags();
/// --clock, --reset and --drive.
Flags stimulus_flags();

/// The dotted paths that --pin names, without their slices: what a design must make readable.
std::vector<std::string> pin_paths(const Arguments& arguments);

}  // namespace lcdsim
