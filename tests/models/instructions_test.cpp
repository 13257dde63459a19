#include <gmock/gmock.h>

#include "tests/support/master.h"

namespace lcdsim::test {
namespace {

/// Two clear lines, switched on.
struct Initialised : testing::Test, Bench {
  Initialised() { initialise(); }
  int counter() { return read(Access::ReadStatus); }
  std::string top() { return row(*this, 0); }
  std::string bottom() { return row(*this, 1); }
};

TEST(PowerOn, LeavesEightBitsOneLineDisplayOffAndIncrement) {
  Bench bench;
  const Registers registers = bench.controller().registers();
  EXPECT_TRUE(registers.eight_bit && registers.increment);
  EXPECT_FALSE(registers.two_lines || registers.tall_font || registers.display_on ||
               registers.cursor_on || registers.blink_on || registers.entry_shift);
  EXPECT_THAT(bench.controller().ddram(), testing::Each(0x20));
  bench.wait(50ms);
  EXPECT_EQ(bench.read(Access::ReadStatus), 0x00);
}

TEST(PowerOn, KeepsTheBusyFlagHighUntilThePowerOnTime) {
  Bench bench;
  EXPECT_EQ(bench.controller().output(30ms - Time(1), Access::ReadStatus), 0x80);
  EXPECT_EQ(bench.controller().output(30ms, Access::ReadStatus), 0x00);
}

using ClearDisplay = Initialised;

TEST_F(ClearDisplay, FillsDdramWithSpacesAndZeroesTheCounter) {
  text("ab").command(0xE7).text("z").command(0x85).command(0x01);
  EXPECT_THAT(controller().ddram(), testing::Each(0x20));
  EXPECT_EQ(counter(), 0x00);
}

TEST_F(ClearDisplay, SetsEntryModeToIncrement) {
  command(0x04).command(0x01).text("ab");
  EXPECT_EQ(top(), "ab");
}

TEST_F(ClearDisplay, UndoesTheShiftButKeepsEntryShiftAndCgram) {
  command(0x40).data(0x15).command(0x07).command(0x18).command(0x01).text("ab");
  EXPECT_EQ(controller().registers().shift, 2);
  EXPECT_EQ(controller().cgram()[0], 0x15);
}

using ReturnHome = Initialised;

TEST_F(ReturnHome, KeepsDdramAndUndoesCounterAndShift) {
  for (const std::uint8_t code : {std::uint8_t{0x02}, std::uint8_t{0x03}}) {
    command(0x80).text("abc").command(0x18).command(0x45).command(code);
    EXPECT_EQ(top(), "abc");
    EXPECT_EQ(counter(), 0x00);
    EXPECT_EQ(controller().registers().address.ram, Ram::Ddram);
  }
}

using EntryMode = Initialised;

TEST_F(EntryMode, DecrementWritesLeftwards) {
  command(0x04).command(0x83).text("abc");
  EXPECT_EQ(top(), " cba");
  EXPECT_EQ(counter(), 0x00);
}

TEST_F(EntryMode, ShiftWithIncrementMovesTheDisplayLeft) {
  command(0x85).command(0x07).text("abc");
  EXPECT_EQ(top(), "  abc");
}

TEST_F(EntryMode, ShiftWithDecrementMovesTheDisplayRight) {
  command(0x85).command(0x05).text("abc");
  EXPECT_EQ(top(), "      cba");
}

TEST_F(EntryMode, ShiftsNeitherOnReadsNorOnCgramWrites) {
  text("ab").command(0x07).command(0x80);
  read(Access::ReadData);
  command(0x40).data(1);
  EXPECT_EQ(top(), "ab");
}

using DisplayControl = Initialised;

TEST_F(DisplayControl, OffKeepsDdram) {
  text("ab").command(0x0B);
  EXPECT_EQ(top(), "");
  EXPECT_EQ(lcd.screen().rows[0][2], Cell{});
  command(0x0C);
  EXPECT_EQ(top(), "ab");
}

using CursorShift = Initialised;

TEST_F(CursorShift, StepsTheCounterWhateverTheEntryMode) {
  command(0x04).command(0x85).command(0x14).command(0x17);
  EXPECT_EQ(counter(), 0x07);
  command(0x10);
  EXPECT_EQ(counter(), 0x06);
}

TEST_F(CursorShift, PassesToTheSecondLineAfterTheFortiethDigit) {
  command(0xA7).command(0x14);
  EXPECT_EQ(counter(), 0x40);
}

using AddressCounter = Initialised;

TEST_F(AddressCounter, WrapsAtTheEndsOfLinesAndOfCgram) {
  struct Wrap {
    std::uint8_t function, entry, set, next;
  };
  for (const Wrap wrap : std::initializer_list<Wrap>{{0x38, 0x06, 0xA6, 0x27},
                                                     {0x38, 0x06, 0xA7, 0x40},
                                                     {0x38, 0x06, 0xE7, 0x00},
                                                     {0x38, 0x04, 0xC0, 0x27},
                                                     {0x38, 0x04, 0x80, 0x67},
                                                     {0x30, 0x06, 0xA7, 0x28},
                                                     {0x30, 0x06, 0xCF, 0x00},
                                                     {0x30, 0x04, 0x80, 0x4F},
                                                     {0x38, 0x06, 0x7F, 0x00},
                                                     {0x38, 0x04, 0x40, 0x3F},
                                                     {0x38, 0x06, 0x67, 0x28}}) {
    command(wrap.function).command(wrap.entry).command(wrap.set).data('x');
    EXPECT_EQ(counter(), wrap.next) << "from instruction " << int{wrap.set};
  }
}

TEST_F(AddressCounter, TakesAnAddressInAGapToTheNextLine) {
  command(0xA8).text("two").command(0xE8).text("one");
  EXPECT_EQ(top(), "one");
  EXPECT_EQ(bottom(), "two");
  command(0x30).command(0xD0);
  EXPECT_EQ(counter(), 0x00);
}

TEST_F(AddressCounter, StaysInsideDdramWhenTheLineModeChanges) {
  command(0xE7).command(0x30).data('x');
  EXPECT_EQ(counter(), 0x01);
}

TEST(AddressUpdate, ShowsFourMicrosecondsAfterTheFlagFallsOnTheHd44780) {
  Bench bench("HD44780-16x2");
  bench.initialise().send(Access::WriteData, 'x');
  const Time done = bench.now - bench.strobe.low + 37us;
  EXPECT_EQ(bench.controller().output(done + 4us - Time(1), Access::ReadStatus), 0x00);
  EXPECT_EQ(bench.controller().output(done + 4us, Access::ReadStatus), 0x01);
  bench.send(Access::WriteInstruction, 0x85);
  EXPECT_EQ(bench.controller().output(bench.now, Access::ReadStatus), 0x85);
}

/// The figures of WH1602B's DDRAM section: the addresses in the window after one shift.
using DisplayShift = Initialised;

TEST_F(DisplayShift, LeftShowsFrom01And41) {
  text("0123456789abcdefg").command(0xC0).text("ABCDEFGHIJKLMNOPQ").command(0x18);
  EXPECT_EQ(top(), "123456789abcdefg");
  EXPECT_EQ(bottom(), "BCDEFGHIJKLMNOPQ");
  EXPECT_EQ(counter(), 0x51);
}

TEST_F(DisplayShift, RightShowsFrom27And67) {
  text("01").command(0xA7).text("xAB").command(0xE7).text("y").command(0x1C);
  EXPECT_EQ(top(), "x01");
  EXPECT_EQ(bottom(), "yAB");
}

TEST_F(DisplayShift, OnOneLineShowsFrom4FOr01) {
  command(0x30).command(0xCF).text("x01").command(0x1C);
  EXPECT_EQ(top(), "x01");
  command(0x18).command(0x18);
  EXPECT_EQ(top(), "1");
}

TEST_F(DisplayShift, ComesFullCircleAfterFortyOnTwoLinesAndEightyOnOne) {
  text("ab");
  for (int i = 0; i < 40; ++i) command(0x18);
  EXPECT_EQ(top(), "ab");
  command(0x30);
  EXPECT_EQ(top(), "");
  for (int i = 0; i < 40; ++i) command(0x18);
  EXPECT_EQ(top(), "ab");
}

using FunctionSet = Initialised;

TEST_F(FunctionSet, IgnoresTheFontOnTwoLines) {
  command(0x3C);
  EXPECT_FALSE(controller().registers().tall_font);
  command(0x34);
  EXPECT_TRUE(controller().registers().tall_font);
}

TEST_F(FunctionSet, OneLineLeavesTheSecondRowDark) {
  command(0x30).command(0xC0).text("two");
  EXPECT_EQ(bottom(), "");
}

using ReadData = Initialised;

TEST_F(ReadData, ReturnsTheAddressedByteAndPrefetchesTheNext) {
  text("abc").command(0x80);
  EXPECT_EQ(read(Access::ReadData), 'a');
  EXPECT_EQ(read(Access::ReadData), 'b');
  EXPECT_EQ(counter(), 0x02);
  command(0x04);
  EXPECT_EQ(read(Access::ReadData), 'c');
  EXPECT_EQ(read(Access::ReadData), 'b');
}

TEST_F(ReadData, IsStaleAfterAWriteAndRightFromTheSecondRead) {
  text("abc").command(0x80).text("x");
  EXPECT_NE(read(Access::ReadData), 'b');
  EXPECT_EQ(read(Access::ReadData), 'c');
}

TEST_F(ReadData, IsLoadedByACursorShiftButNotByADisplayShift) {
  text("abc").command(0x80).text("x").command(0x18);
  EXPECT_TRUE(controller().registers().data_stale);
  command(0x14);
  EXPECT_EQ(read(Access::ReadData), 'c');
}

TEST_F(ReadData, ReturnsAllEightBitsOfCgram) {
  command(0x48).data(0xE1).data(0x02).command(0x48);
  EXPECT_EQ(read(Access::ReadData), 0xE1);
  EXPECT_EQ(read(Access::ReadData), 0x02);
}

TEST(ExecutionTime, HoldsTheFlagHighForTheDatasheetsTime) {
  struct Case {
    const char* module;
    Time clear, instruction, data;
  };
  for (const Case& expected :
       {Case{"WC0802C", 1530us, 39us, 43us}, Case{"WC0802D", 1530us, 39us, 43us},
        Case{"WC1602A", 1530us, 39us, 43us}, Case{"WC4004A", 1530us, 39us, 43us},
        Case{"WH1602B", 760us, 18500ns, 18500ns}, Case{"HD44780-16x2", 1520us, 37us, 37us},
        Case{"HD44780-20x4", 1520us, 37us, 37us}}) {
    Bench bench(expected.module);
    bench.initialise();
    const auto expect = [&](Access access, int byte, Time time) {
      bench.wait(5ms).send(access, static_cast<std::uint8_t>(byte));
      const Time done = bench.now - bench.strobe.low + time;
      EXPECT_TRUE(bench.controller().busy(done - Time(1))) << expected.module << ' ' << byte;
      EXPECT_FALSE(bench.controller().busy(done)) << expected.module << ' ' << byte;
    };
    for (const int byte : {0x01, 0x02, 0x03})
      expect(Access::WriteInstruction, byte, expected.clear);
    for (const int byte : {0x06, 0x0C, 0x10, 0x38, 0x40, 0x80}) {
      expect(Access::WriteInstruction, byte, expected.instruction);
    }
    expect(Access::WriteData, 0x01, expected.data);
    expect(Access::ReadData, 0, expected.data);
    bench.wait(5ms).send(Access::ReadStatus);
    EXPECT_FALSE(bench.controller().busy(bench.now - bench.strobe.low));
  }
}

TEST(WarmStart, IsInTheStateThatItIsGiven) {
  LcdSetup setup = setup_for("WC1602A");
  setup.start = {StartState::Kind::Warm, std::nullopt, true, true, true, false};
  Bench waiting(setup);
  EXPECT_FALSE(waiting.controller().busy(Time{}));
  EXPECT_NE(waiting.controller().registers().address.value, 0);
  // The nibble 3 completes the byte 03h, a return home.
  waiting.pulse(Access::WriteInstruction, 0x30);
  EXPECT_TRUE(waiting.controller().busy(waiting.now + 1500us));

  setup.start = {StartState::Kind::Warm, std::nullopt, false, false, true, true};
  Bench clearing(setup);
  EXPECT_EQ(clearing.controller().ready_at(), 1530us);
}

TEST(MidStream, KnowsOnlyWhatItHasSeen) {
  LcdSetup setup = setup_for("WC1602A");
  setup.start.kind = StartState::Kind::MidStream;
  Bench bench(setup);
  bench.text("lost");
  EXPECT_EQ(row(bench, 0), "lost");
  EXPECT_FALSE(bench.lcd.screen().rows[0][0].known);
  bench.command(0xC1).text("b");
  EXPECT_THAT(bench.screen(), testing::ElementsAre("                ", " b              "));
  EXPECT_TRUE(bench.lcd.screen().rows[1][1].known);
  EXPECT_FALSE(bench.lcd.screen().rows[1][0].known);
  bench.command(0x01);
  EXPECT_TRUE(bench.controller().known().ddram.all() && bench.controller().known().shift);
}

}  // namespace
}  // namespace lcdsim::test
