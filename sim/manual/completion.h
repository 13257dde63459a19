#pragma once

#include <string>
#include <vector>

#include "sim/cli/command.h"

namespace lcdsim {

std::string bash_completion(const std::vector<Command>& commands);

}  // namespace lcdsim
