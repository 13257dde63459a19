#include <fmt/core.h>
#include <gmock/gmock.h>

#include "tests/sim/discovery/bench.h"

// Dumps of a bench, which hold what it gives the design beside what the design gives the LCD.

namespace lcdsim::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;

/// The bench's side and the design's side send the same bytes, the design's a little later.
void greet_through(Tape& tape, const std::string& stimulus, const std::string& pins,
                   Time lag = 200ns) {
  greet(tape.master(stimulus), false);
  greet(tape.master(pins).wait(lag), false);
}

TEST(Stimulus, LosesToTheOutputThatFollowsIt) {
  for (const char* out : {"out", "_out", "_o"}) {
    Tape tape(fmt::format("tb.rs tb.rw tb.data[7:0] tb.en tb.rs{0} tb.rw{0} tb.data{0}[7:0]", out));
    greet_through(tape, "rs=rs rw=rw db=data",
                  fmt::format("e=en rs=rs{0} rw=rw{0} db=data{0}", out));
    EXPECT_THAT(tape.find(),
                HasSubstr(fmt::format("rs=tb.rs{0} --pin rw=tb.rw{0} --pin db=tb.data{0} ", out)));
  }
}

TEST(Stimulus, IsToldByItsTimeWhereNamesDoNotSay) {
  Tape first("e rs data[7:0] db[7:0]");
  greet_through(first, "db=data", "e=e rs=rs db=db");
  EXPECT_THAT(first.find(), HasSubstr("db=db "));
  Tape second("e rs data[7:0] db[7:0]");
  greet_through(second, "db=db", "e=e rs=rs db=data");
  EXPECT_THAT(second.find(), HasSubstr("db=data "));
}

TEST(Stimulus, DoesNotHideAnOutputThatIsBroken) {
  Tape stuck("en rs data[7:0] rs_out data_out[7:0]");
  greet_through(stuck, "rs=rs db=data", "e=en db=data_out");
  stuck.set(0ns, "rs_out", Logic::Low);
  EXPECT_THAT(stuck.find(), HasSubstr("rs=rs_out --pin db=data_out "));

  Tape reversed("en rs data[7:0] rs_out data_out[7:0]");
  greet_through(reversed, "rs=rs db=data", "e=en rs=rs_out db=data_out[0:7]");
  EXPECT_THAT(reversed.find(), HasSubstr("rs=rs_out --pin db=data_out "));
}

TEST(Stimulus, IsNotTakenInSilenceWhereTheOutputNeverStrobes) {
  Tape tape("en rs data[7:0] en_out rs_out data_out[7:0]");
  greet_through(tape, "e=en rs=rs db=data", "rs=rs_out db=data_out");
  EXPECT_THAT(tape.find(), AllOf(HasSubstr("two wirings"), HasSubstr("e=en_out")));
}

TEST(Stimulus, IsNotAPadThatFollowsItsRegister) {
  Tape tape("e rs db[7:0] rs_o");
  greet_through(tape, "rs=rs_o", "e=e rs=rs db=db");
  EXPECT_THAT(tape.find(), HasSubstr("rs=rs "));
}

TEST(Stimulus, InTheBenchLosesToLcdPinsThatOnlyTheDesignHas) {
  Tape tape("tb.en tb.rs tb.data[7:0] tb.dut.lcd_e tb.dut.lcd_rs tb.dut.lcd_d[7:0]");
  greet_through(tape, "e=tb.en rs=tb.rs db=tb.data", "e=lcd_e rs=lcd_rs db=lcd_d", 10us);
  EXPECT_THAT(tape.find(), HasSubstr("e=tb.dut.lcd_e --pin rs=tb.dut.lcd_rs"));
}

TEST(Stimulus, IsNotAnOuterPinWhosePulseIsCutShort) {
  Tape tape("top.e top.rs top.db[7:0] top.core.lcd_e top.core.lcd_rs top.core.lcd_d[7:0]");
  greet(tape.master("e=lcd_e rs=lcd_rs db=lcd_d"), false);
  Master gated = tape.master("e=top.e rs=top.rs db=top.db");
  gated.strobe = {1us, 100ns, 50ns, 3900ns};
  greet(gated, false);
  EXPECT_THAT(tape.find(), HasSubstr("e=top.e "));
}

TEST(Stimulus, LosesToLcdNamesThatStartUnknown) {
  for (const std::string bench : {"rs rw data[7:0]", "en rs data[7:0]"}) {
    Tape tape("LCD_EN LCD_DATA[7:0] LCD_RS LCD_RW " + bench);
    Master pins = tape.master("e=LCD_EN db=LCD_DATA rs=LCD_RS");
    pins.set_db(0, 0).set(Pin::Rs, Logic::X).set(Pin::E, true).wait(1us).set(Pin::E, false);
    greet(pins, false);
    greet(tape.master("rs=rs db=data"), false);
    EXPECT_EQ(tape.find(),
              "--pin e=LCD_EN --pin rs=LCD_RS --pin rw=LCD_RW --pin db=LCD_DATA --bus 8bit")
        << bench;
  }
}

}  // namespace
}  // namespace lcdsim::test
