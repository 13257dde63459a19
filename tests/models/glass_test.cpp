#include <gmock/gmock.h>

#include "models/base/text.h"
#include "tests/support/master.h"

namespace lcdsim::test {
namespace {

using testing::ElementsAre;

Cell cell(Bench& bench, std::size_t y, std::size_t x) {
  bench.screen();
  return bench.lcd.screen().rows.at(y).at(x);
}

// The patterns of WH1602B's Table 2.
constexpr Dots kTableA = {0x0E, 0x11, 0x11, 0x1F, 0x11, 0x11, 0x11, 0x00};
constexpr Dots kTableH = {0x11, 0x11, 0x11, 0x1F, 0x11, 0x11, 0x11, 0x00};

TEST(Cgram, HoldsEightCharactersAndIgnoresCodeBitThreeAndTheTopThreeBitsOfARow) {
  Bench bench("WH1602B");
  bench.initialise().command(0x40);
  for (const std::uint8_t dots : kTableA) bench.data(dots | 0xE0);
  bench.command(0x78);
  for (const std::uint8_t dots : kTableH) bench.data(dots);
  bench.command(0x80).data(0x00).data(0x08).data(0x07).data(0x0F).data(0x10);
  EXPECT_EQ(row(bench, 0), "①①⑧⑧");
  EXPECT_EQ(cell(bench, 0, 0).dots, kTableA);
  EXPECT_EQ(cell(bench, 0, 1).dots, kTableA);
  EXPECT_EQ(cell(bench, 0, 3).dots, kTableH);
  EXPECT_EQ(cell(bench, 0, 4).dots, Dots{});
}

TEST(Cgram, HoldsFourTallCharactersThatReachIntoTheSecondRow) {
  Bench bench;
  bench.initialise().command(0x34).command(0x50);
  for (std::uint8_t dots = 1; dots <= 12; ++dots) bench.data(dots);
  bench.command(0x80).data(0x02).data(0x0B).data('H').command(0x0E).command(0x81);
  EXPECT_EQ(cell(bench, 0, 0).dots, (Dots{1, 2, 3, 4, 5, 6, 7, 8}));
  EXPECT_EQ(cell(bench, 1, 0).dots, (Dots{9, 10, 11}));
  EXPECT_EQ(cell(bench, 0, 1).dots, (Dots{1, 2, 3, 4, 5, 6, 7, 8}));
  EXPECT_EQ(cell(bench, 1, 1).dots, (Dots{9, 10, 0x1F}));
  EXPECT_EQ(cell(bench, 1, 2).dots, Dots{});
}

TEST(Cursor, IsOredIntoTheLastRowAndMovesWithTheDisplay) {
  Bench bench;
  bench.initialise().text("HH").command(0x0E).command(0x81);
  Dots underlined = kTableH;
  underlined[7] = 0x1F;
  EXPECT_EQ(cell(bench, 0, 0).dots, kTableH);
  EXPECT_EQ(cell(bench, 0, 1).dots, underlined);
  EXPECT_FALSE(cell(bench, 0, 1).blinks);
  bench.command(0x1C);
  EXPECT_EQ(cell(bench, 0, 2).dots, underlined);
}

TEST(Blink, IsAtTheCursorEvery185MillisecondsAt540Kilohertz) {
  Bench bench("WH1602B");
  bench.initialise().command(0x0D).command(0xC3);
  EXPECT_TRUE(cell(bench, 1, 3).blinks);
  EXPECT_EQ(cell(bench, 1, 3).dots, Dots{});
  EXPECT_FALSE(cell(bench, 0, 3).blinks);
  EXPECT_EQ(bench.lcd.setup().corner.blink, 185ms);
  EXPECT_EQ(setup_for("WH1602B", Bus::Spi, {}, Frequency::hertz(270'000)).corner.blink, 370ms);
}

TEST(Font, IsAsciiButForTheYenAndTheArrows) {
  for (char32_t code = 0x20; code < 0x7E; ++code) {
    if (code == '\\') continue;
    EXPECT_EQ(code_point(static_cast<std::uint8_t>(code)), code);
    EXPECT_EQ(code_for(code), code);
  }
  EXPECT_EQ(to_utf8(std::u32string{code_point(0x5C), code_point(0x7E), code_point(0x7F),
                                   code_point(0xB1), code_point(0xF4), code_point(0x90)}),
            "¥→←ｱΩ ");
  EXPECT_EQ(code_for(U'°'), 0xDF);
  EXPECT_EQ(code_for(U'\\'), std::nullopt);
  EXPECT_THAT(rom_dots(0xFF), testing::Each(0x1F));
}

TEST(Rows, OfATwentyByFourAreTheTwoHalvesOfEachLine) {
  Bench bench("HD44780-20x4");
  bench.initialise();
  for (const char letter : {'a', 'b', 'c', 'd'}) bench.text(std::string(20, letter));
  EXPECT_THAT(bench.screen(), ElementsAre(std::string(20, 'a'), std::string(20, 'c'),
                                          std::string(20, 'b'), std::string(20, 'd')));
}

TEST(Rows, OfAnEightByTwoEndAfterEightCells) {
  for (const char* module : {"WC0802C", "WC0802D"}) {
    Bench bench(module);
    bench.initialise().text("0123456789").command(0xC0).text("x");
    EXPECT_THAT(bench.screen(), ElementsAre("01234567", "x       "));
  }
}

TEST(TwoControllers, ShareTheBusAndKeepTheirOwnCursorBusyTimeAndNibblePhase) {
  Bench bench("WC4004A", Bus::Parallel4);
  bench.enables = mask_of(Pin::E) | mask_of(Pin::E2);
  bench.initialise().text("both ");
  bench.enables = mask_of(Pin::E);
  bench.pulse(Access::WriteData, 0x30);
  bench.enables = mask_of(Pin::E2);
  bench.command(0xC0).send(Access::WriteData, '4');
  bench.enables = mask_of(Pin::E);
  bench.pulse(Access::WriteData, 0x10);
  EXPECT_EQ(row(bench, 0), "both 1");
  EXPECT_EQ(row(bench, 2), "both");
  EXPECT_EQ(row(bench, 3), "4");
  const Result result = bench.finish();
  EXPECT_EQ(result.verdict, Verdict::Pass);
  EXPECT_EQ(result.transfers, 4 + 4 + 5 + 3);
}

}  // namespace
}  // namespace lcdsim::test
