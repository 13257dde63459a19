#pragma once

#include "sim/commands/command.h"

namespace lcdsim {

Command explain_command();

}  // namespace lcdsim
