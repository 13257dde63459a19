// Writes the bash completion from the commands' tables.
#pragma once

#include <string>
#include <vector>

#include "sim/commands/command.h"

namespace lcdsim {

std::string bash_completion(const std::vector<Command>& commands);

}  // namespace lcdsim
