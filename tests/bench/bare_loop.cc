// The least that simulates the design: as many clocks as the argument says, and no checks.
#include <cstdlib>

#include "Vrefresh.h"

int main(int, char** argv) {
  Vrefresh design;
  const long clocks = std::atol(argv[1]);
  for (long clock = 0; clock < clocks; ++clock) {
    design.rst_n = clock >= 100;
    design.clk = 1;
    design.eval();
    design.clk = 0;
    design.eval();
  }
  return design.lcd_db == 0;
}
