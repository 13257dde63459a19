// A plain Verilator loop with no SystemC, and GoogleTest matchers for its result.

#include <Vhello.h>
#include <lcdsim/gtest.h>
#include <lcdsim/testbench.h>

namespace {

using namespace std::chrono_literals;
using lcdsim::Pin;
using testing::Not;

lcdsim::Report simulate(lcdsim::Time period, int clocks) {
  Vhello design;
  lcdsim::Testbench lcd;
  lcdsim::Pins wires;
  for (int clock = 0; clock < clocks; ++clock) {
    design.rst_n = clock > 2;
    design.clk = 0;
    design.eval();
    design.clk = 1;
    design.eval();
    lcdsim::Pins now;
    now.set(Pin::E, design.lcd_e != 0).set(Pin::Rs, design.lcd_rs != 0).set_db(design.lcd_db);
    if (now != wires) lcd.set_pins(clock * period, wires = now);
  }
  return lcd.finish(clocks * period);
}

TEST(Hello, GreetsAtItsOwnClock) {
  const lcdsim::Report report = simulate(20ns, 2'600'000);
  EXPECT_THAT(report, lcdsim::HasNoViolations());
  EXPECT_THAT(report, lcdsim::Shows({"Hello, world!", "from lcdsim"}));
  EXPECT_THAT(report, Not(lcdsim::Shows({"Hello"})));
}

TEST(Hello, StartsTooSoonAtTwiceTheClock) {
  const lcdsim::Report report = simulate(10ns, 2'300'000);
  EXPECT_THAT(report, lcdsim::Breaks("power-on"));
  EXPECT_THAT(report, Not(lcdsim::HasNoViolations()));
}

}  // namespace
