#include <gmock/gmock.h>

#include <lcdsim/error.h>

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

std::string text_of(const Font& font, std::initializer_list<std::uint8_t> codes) {
  std::u32string text;
  for (const std::uint8_t code : codes) text += font.code_point(code);
  return to_utf8(text);
}

TEST(Font, IsAsciiButForTheYenAndTheArrows) {
  const Font& font = Font::named("A00");
  for (char32_t code = 0x20; code < 0x7E; ++code) {
    if (code == '\\') continue;
    EXPECT_EQ(font.code_point(static_cast<std::uint8_t>(code)), code);
    EXPECT_EQ(font.code_for(code), code);
  }
  EXPECT_EQ(text_of(font, {0x5C, 0x7E, 0x7F, 0xB1, 0xF4, 0x90}), "¥→←ｱΩ ");
  EXPECT_EQ(font.code_for(U'°'), 0xDF);
  EXPECT_EQ(font.code_for(U'\u00B5'), 0xE4);
  EXPECT_EQ(font.code_for(U'\\'), std::nullopt);
  EXPECT_THAT(font.dots(0xFF), testing::Each(0x1F));
}

TEST(Font, A02IsAllOfAsciiAndTheLettersOfLatin1) {
  const Font& font = Font::named("a02");
  for (char32_t code = 0x20; code <= 0xFF; code = code == '~' ? 0xC0 : code + 1) {
    EXPECT_EQ(font.code_for(code), code);
  }
  EXPECT_EQ(text_of(font, {0x10, 0x82, 0x9A, 0xB0}), "▶ЖΩ°");
  EXPECT_EQ(font.code_for(U'°'), 0xB0);
  // Its capitals stand one row lower than A00's, to leave room for an accent.
  EXPECT_EQ(font.dots('H'), (Dots{0x00, 0x11, 0x11, 0x11, 0x1F, 0x11, 0x11, 0x11}));
  EXPECT_EQ(font.dots(0xFC), (Dots{0x00, 0x0A, 0x00, 0x11, 0x11, 0x11, 0x13, 0x0D}));
}

TEST(Font, GivesEachCharacterOneCodeAndEachPatternACharacter) {
  for (const std::string& name : Font::names()) {
    const Font& font = Font::named(name);
    for (unsigned index = kFirstRomCode; index <= 0xFF; ++index) {
      const auto code = static_cast<std::uint8_t>(index);
      const char32_t character = font.code_point(code);
      const bool is_space = character == U' ' || character == U'\u3000';
      EXPECT_EQ(is_space, font.is_blank(code)) << name << ' ' << index;
      if (character == U' ' || character == U'\uFFFD') continue;
      EXPECT_EQ(font.code_point(font.code_for(character).value()), character);
    }
  }
  EXPECT_THROW(Font::named("A01"), Error);
}

TEST(Font, IsChosenByAnOptionForTheScreenAndForWhatIsExpected) {
  LcdOptions options;
  options.rom = "A02";
  Criteria criteria;
  criteria.expected_rows = {"Küche"};
  Bench bench(make_setup(options), criteria);
  bench.initialise().text(
      "K\xFC"
      "che");
  EXPECT_EQ(row(bench, 0), "Küche");
  EXPECT_EQ(bench.finish().verdict, Verdict::Pass);
}

TEST(TallFont, ShowsTheDescendersOnTheSecondRow) {
  Bench bench("HD44780-16x2");
  bench.initialise().text("\xE7\xF0g");
  EXPECT_EQ(cell(bench, 1, 0).dots, Dots{});
  bench.command(0x34);
  EXPECT_EQ(cell(bench, 0, 0).dots[7], 0x01);
  EXPECT_EQ(cell(bench, 1, 0).dots, (Dots{0x01, 0x0E}));
  EXPECT_EQ(cell(bench, 1, 1).dots, (Dots{0x10, 0x10}));
  EXPECT_EQ(cell(bench, 1, 2).dots, Dots{});
  bench.command(0x30).command(0x0E).command(0x80);
  EXPECT_EQ(cell(bench, 1, 0).dots, Dots{});
}

TEST(Rows, OfASixteenByOneAreTwoLinesSideBySide) {
  Bench bench("HD44780-16x1");
  bench.initialise().text("01234567xx").command(0xC0).text("89ABCDEFy");
  EXPECT_THAT(bench.screen(), ElementsAre("0123456789ABCDEF"));
  bench.command(0x18);
  EXPECT_THAT(bench.screen(), ElementsAre("1234567x9ABCDEFy"));
  bench.command(0x02).command(0x30);
  EXPECT_THAT(bench.screen(), ElementsAre("01234567        "));
}

TEST(Rows, OfTheOtherHitachiModulesStartWhereTheirLinesDo) {
  const auto marked = [](const char* module, std::initializer_list<std::uint8_t> addresses) {
    Bench bench(module);
    bench.initialise();
    std::uint8_t mark = 'a';
    for (const std::uint8_t address : addresses) bench.command(0x80 | address).data(mark++);
    return bench.screen();
  };
  const auto ends = [](char first, std::size_t width, char last) {
    return first + std::string(width - 2, ' ') + last;
  };
  EXPECT_THAT(
      marked("HD44780-16x4", {0x00, 0x0F, 0x40, 0x4F, 0x10, 0x1F, 0x50, 0x5F}),
      ElementsAre(ends('a', 16, 'b'), ends('c', 16, 'd'), ends('e', 16, 'f'), ends('g', 16, 'h')));
  EXPECT_THAT(marked("HD44780-20x2", {0x00, 0x13, 0x40, 0x53}),
              ElementsAre(ends('a', 20, 'b'), ends('c', 20, 'd')));
  EXPECT_THAT(marked("HD44780-40x2", {0x00, 0x27, 0x40, 0x67}),
              ElementsAre(ends('a', 40, 'b'), ends('c', 40, 'd')));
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
