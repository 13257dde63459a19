#pragma once

#include <string>
#include <vector>

#include "sim/cli/command.h"

namespace lcdsim {

std::string man_page(const std::vector<Command>& commands);

}  // namespace lcdsim
