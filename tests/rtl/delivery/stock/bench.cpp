// The bench that a user would write around `verilator --sc`, on an sc_clock. It prints its result
// as JSON, for a test to compare with that of `lcdsim run`.

#include <iostream>

#include <Vecho.h>

#include <lcdsim/sc_lcd.h>

#include "models/systemc/sc_time.h"
#include "tb/judge.h"
#include "tb/report/json.h"

int sc_main(int /*argc*/, char** /*argv*/) {
  using namespace lcdsim;
  using namespace sc_core;

  sc_clock clock("clock", 100, SC_NS, 0.5, 50, SC_NS);
  sc_signal<bool> reset_n;
  sc_signal<bool> e;
  sc_signal<bool> rs;
  sc_signal<bool> rw;
  sc_signal<bool> db_oe;
  sc_signal<std::uint32_t> to_lcd;
  sc_signal<std::uint32_t> from_lcd;

  Vecho design("design");
  design.clk(clock);
  design.rst_n(reset_n);
  design.e(e);
  design.rs(rs);
  design.rw(rw);
  design.db_o(to_lcd);
  design.db_oe(db_oe);
  design.db_i(from_lcd);

  LcdOptions options;
  options.bus = Bus::Parallel4;
  ScLcd lcd("lcd", options);
  lcd.e(e);
  lcd.rs(rs);
  lcd.rw(rw);
  lcd.db_i(to_lcd);
  lcd.db_o(from_lcd);
  Judge judge(lcd.model(), {});

  sc_start(1, SC_US);
  reset_n = true;
  sc_start(39'999, SC_US);
  std::cout << json_report(judge.finish(sc_now()));
  return 0;
}
