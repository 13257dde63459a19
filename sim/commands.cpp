#include "sim/commands.h"

#include "sim/check/commands.h"
#include "sim/demo/demo_command.h"
#include "sim/modules/modules_command.h"
#include "sim/output/explain_command.h"
#include "sim/run/run.h"
#include "sim/signoff/signoff_command.h"

namespace lcdsim {

std::vector<Command> all_commands() {
  return {demo_command(),    run_command(),     check_command(),  signoff_command(),
          signals_command(), modules_command(), explain_command()};
}

}  // namespace lcdsim
