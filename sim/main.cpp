// The lcdsim program.
#include "sim/commands/command_line.h"
#include "sim/commands/commands.h"

int main(int argc, char** argv) {
  return static_cast<int>(lcdsim::dispatch(lcdsim::all_commands(), argc, argv));
}
