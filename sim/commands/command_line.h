// From the words of a command line to an exit code.
#pragma once

#include <vector>

#include "sim/commands/command.h"

namespace lcdsim {

/// Parses the command line and the project file, and runs the command. If that gives no verdict,
/// it says why on standard error and in each report that was asked for.
ExitCode dispatch(const std::vector<Command>& commands, int argc, const char* const* argv);

}  // namespace lcdsim
