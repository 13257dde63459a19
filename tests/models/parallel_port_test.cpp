#include <gmock/gmock.h>
#include <lcdsim/error.h>

#include "tests/support/master.h"

namespace lcdsim::test {
namespace {

TEST(FourBits, SendTheHighNibbleFirstAndExecuteAfterTheSecond) {
  Bench bench("WC1602A", Bus::Parallel4);
  bench.initialise().pulse(Access::WriteData, 0x40);
  EXPECT_FALSE(bench.controller().busy(bench.now));
  EXPECT_TRUE(bench.lcd.between_nibbles(0));
  bench.pulse(Access::WriteData, 0x80);
  EXPECT_TRUE(bench.controller().busy(bench.now));
  EXPECT_EQ(row(bench, 0), "H");
}

TEST(FourBits, ReadInTwoPulses) {
  Bench bench("WC1602A", Bus::Parallel4);
  bench.initialise().command(0xC5).text("Hi").command(0xC5);
  EXPECT_EQ(bench.read(Access::ReadData), 'H');
  EXPECT_EQ(bench.read(Access::ReadStatus), 0x46);
  bench.send(Access::WriteInstruction, 0x92);
  EXPECT_EQ(bench.read(Access::ReadStatus), 0x92);
}

TEST(FourBits, IgnoreTheLowLinesOfAnEightWireBus) {
  Bench bench;
  bench.initialise().command(0x28).pulse(Access::WriteData, 0x4F).pulse(Access::WriteData, 0x87);
  EXPECT_EQ(row(bench, 0), "H");
}

TEST(FourWires, ReadTheUnwiredLinesAsOnes) {
  Bench bench("WC1602A", Bus::Parallel4);
  bench.wait(50ms).pulse(Access::WriteInstruction, 0x20);
  EXPECT_TRUE(bench.controller().registers().two_lines);
  EXPECT_FALSE(bench.controller().registers().eight_bit);
}

TEST(OneInstant, LatchesTheOldDataWhicheverChangeComesFirst) {
  for (const bool data_first : {false, true}) {
    Bench bench;
    bench.initialise().set(Pin::Rs, true).set_db('a').wait(1us).set(Pin::E, true).wait(1us);
    if (data_first) bench.set_db('b');
    bench.set(Pin::E, false).set_db('b').wait(1us);
    EXPECT_EQ(row(bench, 0), "a");
  }
}

TEST(OneInstant, HoldsNoPulse) {
  Bench bench;
  bench.wait(50ms).set(Pin::E, true).set(Pin::E, false).wait(1us);
  EXPECT_EQ(bench.finish().transfers, 0);
}

TEST(Pulse, WhoseRiseWasNotSeenIsNoTransfer) {
  for (const Logic initial : {Logic::High, Logic::X, Logic::Z}) {
    Bench bench;
    bench.set(Pin::E, initial).wait(50ms).set(Pin::E, true).wait(1ns).set(Pin::Rs, true);
    bench.wait(1ns).set(Pin::E, false).set_db(1).wait(1us);
    const Result result = bench.finish();
    EXPECT_EQ(result.transfers, 0);
    EXPECT_THAT(failed_rules(result), testing::ElementsAre("no-traffic"));
  }
}

TEST(ReadCycle, IsRightOnlyFromTheReadDelayToTheReadHold) {
  struct Case {
    const char* module;
    double vdd;
    Time delay, hold;
  };
  for (const Case& limit : {Case{"WC1602A", 5, 120ns, 5ns}, Case{"WH1602B", 5, 120ns, 10ns},
                            Case{"WH1602B", 3.3, 360ns, 5ns}, Case{"HD44780-16x2", 5, 160ns, 5ns},
                            Case{"HD44780-16x2", 3.3, 360ns, 5ns}}) {
    Bench bench(setup_for(limit.module, Bus::Parallel8, limit.vdd));
    const auto after = [&](Time time) {
      bench.lcd.advance(bench.wait(time).now);
      return std::pair<int, int>(bench.lcd.drive().db, bench.lcd.drive().db_driven);
    };
    bench.initialise().command(0xC5).set_db(0, 0).set(Pin::Rw, true).wait(1us).set(Pin::E, true);
    EXPECT_EQ(after(limit.delay - Time(1)), std::pair(0xBA, 0xFF));
    EXPECT_EQ(after(Time(1)), std::pair(0x45, 0xFF));
    bench.wait(1us).set(Pin::E, false);
    EXPECT_EQ(after(limit.hold), std::pair(0x45, 0xFF));
    EXPECT_EQ(after(Time(1)), std::pair(0xBA, 0x00));
  }
}

TEST(ReadCycle, BeginsWhenRwRisesInsideAPulseAndNotAgainForAnotherPin) {
  Bench bench;
  bench.initialise().command(0xC5).set(Pin::E, true).wait(1us).set(Pin::Rw, true).wait(100ns);
  bench.lcd.advance(bench.set_db(0, 0).wait(20ns).now);
  EXPECT_EQ(bench.lcd.drive().db, 0x45);
}

TEST(ReadCycle, GivesBothHalvesOfTheByteAsItWasAtTheFirst) {
  Bench bench("HD44780-16x2", Bus::Parallel4);
  // The address steps from 0F to 10 at 41 us, between the two halves.
  bench.initialise().command(0x8F).send(Access::WriteData, 'x').wait(35us);
  EXPECT_EQ(bench.read(Access::ReadStatus), 0x0F);
}

TEST(ReadCycle, OfTwoControllersIsThatOfTheOneEnabled) {
  Bench bench("WC4004A");
  bench.enables = mask_of(Pin::E) | mask_of(Pin::E2);
  bench.initialise().command(0x85).enables = mask_of(Pin::E2);
  bench.command(0xC3);
  for (const Pin enable : {Pin::E, Pin::E2, Pin::E}) {
    const int address = enable == Pin::E ? 0x05 : 0x43;
    bench.enables = mask_of(enable);
    EXPECT_EQ(bench.read(Access::ReadStatus), address);
    bench.lcd.advance(bench.now);
    EXPECT_EQ(bench.lcd.drive().db, 0xFF - address);
  }
}

TEST(EarlyWrite, IsAppliedOrDroppedAsAsked) {
  for (const bool drop : {false, true}) {
    LcdSetup setup = setup_for("WC1602A", Bus::Parallel4);
    setup.drop_when_busy = drop;
    Bench bench(setup);
    bench.initialise().send(Access::WriteInstruction, 0x01).wait(1450us).text("Hello");
    EXPECT_EQ(row(bench, 0), drop ? "ello" : "Hello");
    EXPECT_EQ(bench.finish().stats(Rule::Busy)->failed, 1);
  }
}

TEST(Board, DelaysEachPinByItsOwnTime) {
  LcdSetup setup = setup_for("WC1602A");
  setup.delays[static_cast<std::size_t>(Pin::E)] = 7ns;
  setup.delays[static_cast<std::size_t>(Pin::Rs)] = 300ns;
  Bench bench(setup);
  bench.initialise().text("a");
  const Result result = bench.finish();
  EXPECT_EQ(result.stats(Rule::AddrSetup)->worst, 1us + 7ns - 300ns);
  EXPECT_EQ(result.stats(Rule::DataSetup)->worst, 1us + 7ns);
  EXPECT_EQ(result.stats(Rule::EHigh)->worst, 2us);
}

TEST(Time, MayNotRunBackwards) {
  Bench bench;
  bench.lcd.set_pins(2ns, {});
  EXPECT_THROW(bench.lcd.set_pins(1ns, {}), Error);
}

TEST(InitialisationFlow, OfTheWincomSheetsPassesAtItsStatedWaits) {
  for (const char* module : {"WC0802C", "WC0802D", "WC1602A", "WC4004A"}) {
    Bench bench(module);
    bench.strobe = {40ns, 230ns, 80ns, 10ns};
    bench.wait(30ms).send(Access::WriteInstruction, 0x38).wait(39us);
    bench.send(Access::WriteInstruction, 0x0C).wait(39us);
    bench.send(Access::WriteInstruction, 0x01).wait(1530us);
    bench.send(Access::WriteInstruction, 0x06).wait(39us).text("OK");
    EXPECT_EQ(row(bench, 0), "OK");
    EXPECT_EQ(bench.finish().verdict, Verdict::Pass) << module;
  }
}

}  // namespace
}  // namespace lcdsim::test
