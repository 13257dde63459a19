// A step of the build: writes the man page and the bash completion from the commands' own tables.

#include <cstdio>

#include "sim/commands/commands.h"
#include "sim/commands/manual/completion.h"
#include "sim/commands/manual/man_page.h"
#include "sim/support/files.h"

int main() {
  try {
    lcdsim::write_file("lcdsim.1", lcdsim::man_page(lcdsim::all_commands()));
    lcdsim::write_file("lcdsim.bash", lcdsim::bash_completion(lcdsim::all_commands()));
    return 0;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
  }
}
