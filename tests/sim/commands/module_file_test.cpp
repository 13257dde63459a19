#include <gmock/gmock.h>
#include <lcdsim/error.h>

#include "models/module/catalog.h"
#include "models/module/module_writer.h"
#include "tests/support/master.h"
#include "tests/support/workspace.h"

namespace lcdsim::test {
namespace {

using testing::HasSubstr;

/// A whole module file of format 1. Later releases must go on reading it.
constexpr const char* kFormatOne = R"(format = 1
name = "Acme 12x1"
controller = "AC100"
[glass]
columns = 12
rows = [0x00]
[supply]
min = 3.0
max = 3.6
nominal = 3.3
[oscillator]
nominal = "250 kHz"
min = "200 kHz"
max = "300 kHz"
[bus.3V3]
vdd = [3.0, 3.6]
source = "Acme, table 4"
e-cycle = "1200 ns"
e-high = { time = "460 ns", symbol = "tPW" }
addr-setup = "0 ns"
addr-hold = "10 ns"
data-setup = "80 ns"
data-hold = "10 ns"
e-edge = "25 ns"
read-delay = "320 ns"
read-hold = "10 ns"
power-on = { time = "40 ms", origin = "assumed" }
[execution]
clear = "1.64 ms"
instruction = { periods = 10 }
data = "46 us"
)";

std::string refusal(const std::string& text) {
  const Workspace folder;
  try {
    load_module(folder.write("m.toml", text));
  } catch (const Error& error) {
    return error.what();
  }
  return "it was read";
}

TEST(ModuleFile, OfAUserWorksLikeABuiltInOne) {
  const Workspace folder;
  Bench bench(folder.write("acme.toml", kFormatOne));
  EXPECT_EQ(bench.lcd.setup().corner.limits.time(Timing::Instruction), 40us);
  bench.initialise().strobe.high = 459ns;
  EXPECT_THAT((bench.text("Hi"), bench.screen()), testing::ElementsAre("Hi          "));
  EXPECT_EQ(bench.finish().violations.at(0).message,
            "E was high for 459 ns; Acme 12x1 needs 460 ns (tPW)");
}

TEST(ModuleFile, ChangesOnlyWhatItStatesOfTheOneThatItIsLike) {
  const Workspace folder;
  const Module module = load_module(folder.write(
      "slow.toml",
      "\xEF\xBB\xBFlike = 'wc1602a'\r\n[bus.5v]\r\ne-high = '1us'\r\ne-low = 'none'\r\n"));
  const Limits& limits = module.supply_columns.at(0).limits;
  EXPECT_EQ(module.name, "slow");
  EXPECT_EQ(limits.time(Timing::EHigh), 1us);
  EXPECT_EQ(limits[Timing::EHigh].value().source, "slow.toml");
  EXPECT_EQ(limits.time(Timing::DataSetup), 80ns);
  EXPECT_FALSE(limits[Timing::ELow]);
}

TEST(ModuleFile, ThatIsPrintedReadsBackTheSame) {
  const Workspace folder;
  for (const std::string& name : builtin_module_names()) {
    const std::string printed = folder.lcdsim({"modules", name, "--toml"}).out;
    EXPECT_THAT(printed, HasSubstr("power-on = { time = "));
    EXPECT_EQ(to_toml(load_module(folder.write("copy.toml", printed))), printed);
  }
}

TEST(ModuleFile, ChoosesItsRomAndForgetsAnInheritedRightHalfWithItsRows) {
  const Workspace folder;
  const Module module = load_module(
      folder.write("m.toml", "like = 'HD44780-16x1'\nrom = 'a02'\n[glass]\nrows = [0]"));
  EXPECT_EQ(module.font->name(), "A02");
  EXPECT_FALSE(module.has_second_line());
}

TEST(ModulesCommand, ListsTheWaitsOfTheResetAndOfABackpack) {
  const std::string listed = Workspace().lcdsim({"modules", "HD44780-16x2"}).out;
  EXPECT_THAT(listed,
              testing::ContainsRegex("reset by instruction\n[^\n]* 4\\.1 ms[^\n]*\n[^\n]* 100 us"));
  EXPECT_THAT(listed, HasSubstr("PCF8574 backpack at 0x20-0x27"));
}

TEST(ModuleFile, WithAMistakeIsRefusedAtItsLine) {
  const std::string like = "like = 'WC1602A'\n";
  EXPECT_THAT(refusal(like + "[bus.5V]\ne-hihg = '1ns'"),
              HasSubstr("m.toml:3: unknown key 'e-hihg'; did you mean 'e-high'?"));
  EXPECT_THAT(refusal(like + "[bus.5V]\ne-high = 230"), HasSubstr("m.toml:3: expected text"));
  EXPECT_THAT(refusal(like + "[bus.5V]\ne-high = '-1ns'"),
              HasSubstr("m.toml:3: '-1ns' is not a time"));
  EXPECT_THAT(refusal(like + "[bus.5V]\ne-high = 'none'"),
              HasSubstr("[bus.5V] needs a time for e-high"));
  EXPECT_THAT(refusal(like + "[glass]\ncolumns = 9999"),
              HasSubstr("m.toml:3: expected a number from 1 to 40"));
  EXPECT_THAT(refusal(like + "[glass]\nrows = [0x30]"), HasSubstr("m.toml:3: a row starts at"));
  EXPECT_THAT(refusal(like + "rom = 'A01'"), HasSubstr("m.toml:2: 'A01' is not a character ROM"));
  EXPECT_THAT(refusal(like + "instructions = 'KS0073'"), HasSubstr("HD44780 or ST7032"));
  EXPECT_THAT(refusal(like + "parallel = 'no'"), HasSubstr("m.toml:2: expected true or false"));
  EXPECT_THAT(refusal(like + "parallel = false"), HasSubstr("where parallel is false"));
  EXPECT_THAT(refusal(like + "[glass]\nright-half = 0x40"), HasSubstr("one row"));
  EXPECT_THAT(refusal("like = 'WC1602'"), HasSubstr("did you mean 'WC1602A'?"));
  EXPECT_THAT(refusal("format = 2"), HasSubstr("needs a later lcdsim"));
  EXPECT_THAT(refusal("My module\n"), HasSubstr("m.toml:1:"));
  EXPECT_THAT(refusal(""), HasSubstr("[glass] needs columns and rows"));
  EXPECT_THAT(refusal(std::string(2 << 20, '\n')), HasSubstr("larger than the limit"));
}

TEST(Supply, OutsideTheRangeWarnsAndOutsideEveryColumnIsRefused) {
  EXPECT_THAT(setup_for("WC1602A", Bus::Parallel8, 4.75).corner.warnings, testing::IsEmpty());
  EXPECT_THAT(setup_for("WC1602A", Bus::Parallel8, 4.5).corner.warnings,
              testing::ElementsAre(HasSubstr("4.75 to 5.25 V")));
  EXPECT_THAT(setup_for("WH1602B", Bus::Parallel8, 3.3).corner.warnings,
              testing::ElementsAre(HasSubstr("4.5 to 5.5 V")));
  EXPECT_THROW(setup_for("WC1602A", Bus::Parallel8, 3.3), Error);
  EXPECT_THROW(setup_for("WH1602B", Bus::Parallel8, 5.6), Error);
}

TEST(Bus, ThatAModuleLacksIsRefused) {
  EXPECT_THROW(setup_for("WC1602A", Bus::Spi), Error);
  EXPECT_THROW(setup_for("WC1602A", Bus::I2c), Error);
  EXPECT_THROW(setup_for("WC4004A", Bus::Pcf8574), Error);
  EXPECT_THROW(setup_for("ST7032-16x2", Bus::Parallel4), Error);
  EXPECT_THROW(setup_for("AiP31068-16x2", Bus::Pcf8574), Error);
}

}  // namespace
}  // namespace lcdsim::test
