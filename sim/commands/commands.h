// Every command of the program. Each is defined in a file of its name.
#pragma once

#include <vector>

#include "sim/commands/command.h"

namespace lcdsim {

Command demo_command();
Command run_command();
Command check_command();
Command signoff_command();
Command signals_command();
Command modules_command();
Command explain_command();

/// In the order of the help.
inline std::vector<Command> all_commands() {
  return {demo_command(),    run_command(),     check_command(),  signoff_command(),
          signals_command(), modules_command(), explain_command()};
}

}  // namespace lcdsim
