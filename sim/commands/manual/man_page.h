#pragma once

#include <string>
#include <vector>

#include "sim/commands/command.h"

namespace lcdsim {

std::string man_page(const std::vector<Command>& commands);

}  // namespace lcdsim
