#pragma once

#include "sim/commands/command.h"

namespace lcdsim {

Command signoff_command();

}  // namespace lcdsim
