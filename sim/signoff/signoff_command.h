#pragma once

#include "sim/cli/command.h"

namespace lcdsim {

Command signoff_command();

}  // namespace lcdsim
