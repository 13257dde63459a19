// The ST7032 and the AiP31068, against their datasheets.
#include "models/traffic/traffic_score.h"
#include "tb/describe.h"
#include "tests/tb/causes.h"

namespace lcdsim::test {
namespace {

using testing::HasSubstr;

/// A module at I2C address 3Eh, sent one byte in each transaction.
struct At3E {
  explicit At3E(const char* module = "ST7032-16x2", std::optional<double> vdd = {})
      : bench(setup_for(module, Bus::I2c, vdd)) {}
  explicit At3E(const LcdSetup& setup) : bench(setup) {}

  At3E& commands(const Bytes& bytes) {
    for (const std::uint8_t byte : bytes) {
      master.send(0x3E, {0x80, byte});
      bench.wait(3ms);
    }
    return *this;
  }
  At3E& text(std::string_view characters) {
    for (const char character : characters) master.send(0x3E, {0x40, character});
    return *this;
  }
  /// An initialisation with these instructions of the second table.
  At3E& start(const Bytes& second_table = {0x14, 0x70, 0x56, 0x6C}) {
    return commands({0x38, 0x39}).commands(second_table).commands({0x38, 0x0C, 0x01});
  }
  Dots dots(std::size_t y, std::size_t x) {
    bench.screen();
    return bench.lcd.screen().rows.at(y).at(x).dots;
  }

  Bench bench;
  I2cMaster master{bench};
};

TEST(St7032, ShowsTextAfterItsDatasheetsInitialisation) {
  At3E lcd;
  lcd.commands({0x38, 0x39, 0x14, 0x78, 0x5E, 0x6A, 0x0C, 0x01, 0x06}).text("Gr\x81n");
  EXPECT_EQ(row(lcd.bench, 0), "Grün");
  EXPECT_CAUSES(lcd.bench);
}

TEST(St7032, TakesNoShiftOrCgramAddressFromItsSecondTable) {
  At3E lcd;
  lcd.start().text("ab").commands({0x39, 0x1C, 0x74, 0x56, 0x6C}).text("c");
  EXPECT_EQ(row(lcd.bench, 0), "abc");
  lcd.commands({0x38, 0x1C, 0x48}).text("\x1F").commands({0x83}).text("\x01");
  EXPECT_EQ(row(lcd.bench, 0), " abc②");
  EXPECT_EQ(lcd.dots(0, 4)[0], 0x1F);
}

TEST(St7032, KeepsIconsOutOfTheTextAndTheCustomCharacters) {
  At3E lcd;
  lcd.start().text("a").commands({0x39, 0x4E}).text("XYZ");
  EXPECT_EQ(row(lcd.bench, 0), "a");
  EXPECT_EQ(lcd.bench.controller().registers().address.value, 1);
  EXPECT_TRUE(lcd.bench.controller().known().cgram.none());
  EXPECT_CAUSES(lcd.bench);
}

TEST(St7032, DrawsDoubleHeightAcrossBothRows) {
  At3E lcd;
  lcd.start().commands({0x34}).text("H");
  EXPECT_EQ(lcd.dots(0, 0), (Dots{0x11, 0x11, 0x11, 0x11, 0x11, 0x11, 0x1F, 0x1F}));
  EXPECT_EQ(lcd.dots(1, 0), (Dots{0x11, 0x11, 0x11, 0x11, 0x11, 0x11, 0x00, 0x00}));
}

TEST(St7032, StaysBlankAndNamesTheMissingInstruction) {
  const auto expect_blank = [](const Bytes& second_table, Cause cause, const char* words) {
    At3E lcd;
    lcd.start(second_table).text("Hello");
    EXPECT_EQ(row(lcd.bench, 0), "");
    const Result result = lcd.bench.finish();
    EXPECT_CAUSES(result, {"blank", cause});
    EXPECT_THAT(words_of(result, Rule::Blank), HasSubstr(words));
  };
  expect_blank({}, Cause::FollowerOff, "follower control (6Ch)");
  expect_blank({0x14, 0x70, 0x56, 0x64}, Cause::FollowerOff, "follower control (6Ch)");
  expect_blank({0x14, 0x70, 0x6C}, Cause::BoosterOff, "power control (56h)");
  expect_blank({0x14, 0x70, 0x54, 0x6C}, Cause::LowContrast, "contrast set");
}

TEST(St7032, StaysBlankIfItsSecondTableIsNeverOpened) {
  At3E lcd;
  lcd.commands({0x38, 0x14, 0x70, 0x56, 0x6C, 0x0C, 0x01}).text("Hello");
  EXPECT_CAUSES(lcd.bench, {"blank", Cause::FollowerOff});
}

// V0 = VDD * (contrast + 36) / 100 * gain, and the least is 2.7 V.
TEST(St7032, ShowsFromTheLeastLcdVoltageOn) {
  const auto shows = [](double vdd, const Bytes& second_table) {
    At3E lcd("ST7032-8x2", vdd);
    return row(lcd.start(second_table).text("x").bench, 0) == "x";
  };
  EXPECT_TRUE(shows(5, {0x72, 0x51, 0x68}));  // 2.70 V
  EXPECT_FALSE(shows(5, {0x51, 0x71, 0x68}));
  EXPECT_TRUE(shows(3.3, {0x54, 0x75, 0x6C}));  // 2.706 V
  EXPECT_FALSE(shows(3.3, {0x74, 0x54, 0x6C}));
  EXPECT_TRUE(shows(3.3, {0x56, 0x6C}));  // Bias and contrast have reset values.
  EXPECT_FALSE(shows(3.5, {0x6C}));
  EXPECT_TRUE(shows(3.6, {0x6C}));
}

TEST(St7032, MayBeSwitchedOffOnPurpose) {
  At3E lcd;
  lcd.start().text("Hello").commands({0x39, 0x60}).text("zz");
  const Result result = lcd.bench.finish();
  EXPECT_CAUSES(result);
  EXPECT_THAT(result.notes, testing::Contains(HasSubstr("follower control")));
}

TEST(St7032, IsTakenAsSetUpInACaptureThatJoinsLate) {
  LcdSetup setup = setup_for("ST7032-16x2", Bus::I2c);
  setup.start.kind = StartState::Kind::MidStream;
  At3E lcd(setup);
  EXPECT_EQ(row(lcd.commands({0x80}).text("late").bench, 0), "late");
}

TEST(St7032, HasItsInstructionsDescribed) {
  const Module module = setup_for("ST7032-16x2", Bus::I2c).corner.module;
  const auto words = [&](std::uint8_t byte) {
    Transfer transfer;
    transfer.byte = byte;
    transfer.before.extended = true;
    return describe(transfer, module);
  };
  EXPECT_EQ(words(0x35), "function set: 8-bit, 1 line, 5x16, table 1");
  EXPECT_EQ(words(0x14), "bias 1/5, oscillator step 4");
  EXPECT_EQ(words(0x43), "set icon address 03h");
  EXPECT_EQ(words(0x56), "power control: icons off, booster on, contrast's high bits 2");
  EXPECT_EQ(words(0x6C), "follower control: on, ratio 4");
  EXPECT_EQ(words(0x79), "contrast set: low bits 9");
}

TEST(St7032, StartIsAnLcdsTrafficEvenBesideOtherFaults) {
  TrafficScore score;
  for (const std::uint8_t byte : Bytes{0x38, 0x39, 0x14, 0x70, 0x56, 0x6C, 0x38, 0x0C, 0x01}) {
    score.add(false, byte);
  }
  for (const std::uint8_t letter : Bytes{'H', 'i'}) score.add(true, letter);
  EXPECT_TRUE(score.initialises());
  EXPECT_TRUE(score.convincing(0));
}

TEST(Aip31068, IgnoresDlWhereOtherControllersDoNot) {
  const auto run = [](const char* module) {
    At3E lcd(module);
    lcd.commands({0x28, 0x28, 0x28, 0x28, 0x0C, 0x01, 0x06}).master.send(0x62, {0x08, 0xFF});
    EXPECT_EQ(row(lcd.text("Grove").bench, 0), "Grove");
    return lcd.bench.finish();
  };
  EXPECT_CAUSES(run("AiP31068-16x2"));
  const Result other = run("WH1602B");
  EXPECT_CAUSES(other, {"bus-width", Cause::WrongFunctionSet});
  EXPECT_THAT(words_of(other, Rule::BusWidth), HasSubstr("--module AiP31068-16x2"));
}

TEST(OffGlass, NamesTheModuleThatTheDriverIsFor) {
  const auto advice_for = [](const char* module, std::uint8_t address, std::size_t length) {
    Bench bench(module);
    bench.initialise().text("top").command(0x80 | address).text(std::string(length, 'e'));
    return words_of(bench.finish(), Rule::OffGlass);
  };
  EXPECT_THAT(advice_for("WC0802C", 0x40, 12), HasSubstr("--module HD44780-16x2;"));
  EXPECT_THAT(advice_for("WC1602A", 0x40, 20), HasSubstr("--module HD44780-20x2;"));
  EXPECT_THAT(advice_for("WC1602A", 0x40, 24), HasSubstr("--module HD44780-40x2;"));
  EXPECT_THAT(advice_for("WC1602A", 0x10, 5), HasSubstr("--module HD44780-16x4;"));
  EXPECT_THAT(advice_for("WC1602A", 0x14, 5), HasSubstr("--module HD44780-20x4;"));
  EXPECT_THAT(advice_for("HD44780-16x1", 0x00, 12), HasSubstr("send C0h after the first 8"));
  At3E small("ST7032-8x2");
  small.start().text("Hello, world");
  EXPECT_THAT(words_of(small.bench.finish(), Rule::OffGlass), HasSubstr("--module ST7032-16x2;"));
}

}  // namespace
}  // namespace lcdsim::test
