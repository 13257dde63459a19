// Writes the man page from the commands' tables.
#pragma once

#include <string>
#include <vector>

#include "sim/commands/command.h"

namespace lcdsim {

std::string man_page(const std::vector<Command>& commands);

}  // namespace lcdsim
