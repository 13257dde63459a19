#pragma once

#include "sim/cli/command.h"

namespace lcdsim {

Command explain_command();

}  // namespace lcdsim
