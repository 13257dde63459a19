// The usual SystemC bench: as many periods of an sc_clock as the argument says, and no checks.
#include <cstdlib>

#include <systemc.h>

#include "Vrefresh.h"

int sc_main(int, char** argv) {
  sc_clock clk("clk", 10, SC_NS);
  sc_signal<bool> rst_n, rs, rw, e;
  sc_signal<uint32_t> db;
  Vrefresh design("design");
  design.clk(clk);
  design.rst_n(rst_n);
  design.lcd_rs(rs);
  design.lcd_rw(rw);
  design.lcd_e(e);
  design.lcd_db(db);

  sc_start(1, SC_US);
  rst_n = true;
  sc_start(10.0 * (std::atof(argv[1]) - 100), SC_NS);
  return db == 0;
}
