#pragma once

#include <vector>

#include "sim/commands/command.h"

namespace lcdsim {

/// In the order of the help.
std::vector<Command> all_commands();

}  // namespace lcdsim
