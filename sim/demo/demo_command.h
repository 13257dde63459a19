#pragma once

#include "sim/commands/command.h"

namespace lcdsim {

/// `lcdsim demo`: the project's own bus master against a module.
Command demo_command();

}  // namespace lcdsim
