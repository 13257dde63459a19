#include "sim/cli/command_line.h"
#include "sim/commands.h"

int main(int argc, char** argv) {
  return static_cast<int>(lcdsim::dispatch(lcdsim::all_commands(), argc, argv));
}
