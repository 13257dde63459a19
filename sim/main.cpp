#include "sim/check/commands.h"
#include "sim/cli/command_line.h"
#include "sim/demo/demo_command.h"
#include "sim/modules/modules_command.h"
#include "sim/output/explain_command.h"
#include "sim/run/run.h"

int main(int argc, char** argv) {
  using namespace lcdsim;
  return static_cast<int>(dispatch(
      {
          demo_command(),
          run_command(),
          check_command(),
          signals_command(),
          modules_command(),
          explain_command(),
      },
      argc, argv));
}
