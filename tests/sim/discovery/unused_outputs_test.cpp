#include <gmock/gmock.h>

#include "tests/sim/discovery/bench.h"

namespace lcdsim::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

constexpr const char* kPins = "lcd_e lcd_rs lcd_d[7:0] ";

/// What is said of a recording in which `output` keeps one level beside a working LCD.
std::vector<std::string> notes_with(const std::string& output, Logic level,
                                    const std::string& line = {}) {
  Tape tape(kPins + output);
  tape.set(0ns, split(output, ' ').front(), level);
  greet(tape.master("e=lcd_e rs=lcd_rs db=lcd_d"), false);
  EXPECT_THAT(tape.find(line), HasSubstr("e=lcd_e"));
  return tape.notes;
}

/// The same where `enable` strobes a greeting of its own, after the first or along with it.
std::vector<std::string> notes_with_enable(const std::string& enable, Time later,
                                           const std::string& line = {}) {
  Tape tape(kPins + enable);
  greet(tape.master("e=lcd_e rs=lcd_rs db=lcd_d"), false);
  greet(tape.master("e=" + split(enable, ' ').front()).wait(later), false);
  EXPECT_THAT(tape.find(line), HasSubstr("e=lcd_e"));
  return tape.notes;
}

TEST(UnusedOutput, ThatMayBeRwIsNamedIfItIsHigh) {
  EXPECT_THAT(notes_with("lcd_rd", Logic::High), ElementsAre(HasSubstr("--pin rw=lcd_rd")));
  EXPECT_THAT(notes_with("lcd_rd", Logic::Low), IsEmpty());
  EXPECT_THAT(notes_with("lcd_rd", Logic::High, "--pin rw=none"), IsEmpty());
  EXPECT_THAT(notes_with("lcd_rd", Logic::High, "--pin rw=lcd_rd"), IsEmpty());
  EXPECT_THAT(notes_with("lcd_rd lcd_rw", Logic::High), IsEmpty());
}

TEST(UnusedOutput, ThatPowersTheModuleIsNamedUnlessItIsHigh) {
  for (const char* name : {"LCD_ON", "oLCD_ON", "lcd_power"}) {
    EXPECT_THAT(notes_with(name, Logic::Low), ElementsAre(HasSubstr(name)));
    EXPECT_THAT(notes_with(name, Logic::Z), ElementsAre(HasSubstr(name)));
    EXPECT_THAT(notes_with(name, Logic::High), IsEmpty());
  }
}

TEST(UnusedOutput, MayPowerTheModuleOnlyAfterTheReset) {
  Tape tape(std::string(kPins) + "LCD_ON");
  tape.set(0ns, "LCD_ON", Logic::Low);
  tape.set(1ms, "LCD_ON", Logic::High);
  greet(tape.master("e=lcd_e rs=lcd_rs db=lcd_d"), false);
  tape.find();
  EXPECT_THAT(tape.notes, IsEmpty());
}

TEST(UnusedOutput, OfAnyOtherNameIsLeftAlone) {
  for (const char* name : {"LCD_BLON", "lcd_busy", "lcd_ready", "fifo_rd", "on", "sub.lcd_on"}) {
    EXPECT_THAT(notes_with(name, Logic::Low), IsEmpty()) << name;
    EXPECT_THAT(notes_with(name, Logic::High), IsEmpty()) << name;
  }
}

TEST(UnusedOutput, ThatStrobesASecondDisplayIsNamed) {
  EXPECT_THAT(notes_with_enable("lcd2_e", 1s),
              ElementsAre(AllOf(HasSubstr("second display"), HasSubstr("--pin e=lcd2_e"))));
  EXPECT_THAT(notes_with_enable("lcd2_e", 1s, "--pin e2=none"), IsEmpty());
  EXPECT_THAT(notes_with("lcd2_e", Logic::Low), IsEmpty());
}

TEST(UnusedOutput, IsNoSecondDisplayIfItIsACopyABacklightOrAStimulus) {
  EXPECT_THAT(notes_with_enable("lcd2_e", 0s), IsEmpty());
  EXPECT_THAT(notes_with_enable("lcd_bl_en", 1s), IsEmpty());
  EXPECT_THAT(notes_with_enable("en rs", 1s), IsEmpty());
}

}  // namespace
}  // namespace lcdsim::test
