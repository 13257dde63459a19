#pragma once

#include "sim/cli/command.h"

namespace lcdsim {

Command modules_command();

}  // namespace lcdsim
