#pragma once

#include "sim/commands/command.h"

namespace lcdsim {

Command modules_command();

}  // namespace lcdsim
