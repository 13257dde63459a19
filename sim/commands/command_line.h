#pragma once

#include <vector>

#include "sim/commands/command.h"

namespace lcdsim {

/// Parses the command line and the project file, runs the command, and prints any Error.
ExitCode dispatch(const std::vector<Command>& commands, int argc, const char* const* argv);

}  // namespace lcdsim
