#include "tests/tb/causes.h"

namespace lcdsim::test {
namespace {

void write_with_wait(Bench& bench, Time wait) {
  for (const std::uint8_t letter : Bytes{0xB1, 0xB2, 0xB3})
    bench.send(Access::WriteData, letter).wait(wait);
}

TEST(OneCause, IsAShortPulseThoughItBreaksTheCycleAndTheSetupToo) {
  Bench bench("WC1602A", Bus::Parallel4);
  bench.initialise().strobe = {40ns, 30ns, 70ns, 230ns};
  bench.text("Hi");
  const Result result = bench.finish();
  EXPECT_THAT(failed_rules(result), testing::ElementsAre("e-cycle", "e-high", "data-setup"));
  ASSERT_THAT(found_rules(result), testing::ElementsAre("e-high"));
  EXPECT_EQ(result.findings[0].consequences,
            (std::map<Rule, std::uint64_t>{{Rule::ECycle, 2}, {Rule::DataSetup, 4}}));
}

TEST(OneCause, IsNotAShortPulseForDataThatComesAfterTheRise) {
  Bench bench("WC1602A", Bus::Parallel4);
  bench.initialise().strobe = {40ns, 200ns, 70ns, 200ns};
  bench.text("Hi");
  EXPECT_THAT(found_rules(bench.finish()), testing::UnorderedElementsAre("e-high", "data-setup"));
}

TEST(OneCause, IsAShortLowTimeThoughItBreaksTheCycleToo) {
  Bench bench("WC1602A", Bus::Parallel4);
  bench.initialise().strobe = {40ns, 270ns, 100ns, 10ns};
  bench.text("H");
  EXPECT_CAUSES(bench, {"e-low", Cause::Plain});
}

TEST(OneCause, DoesNotHideBehindAWaiver) {
  Bench bench(setup_for("WC1602A"), waiving("e-high"));
  bench.initialise().strobe = {40ns, 30ns, 70ns, 230ns};
  bench.text("H");
  const Result result = bench.finish();
  EXPECT_THAT(found_rules(result), testing::ElementsAre("data-setup", "e-high"));
  EXPECT_EQ(result.verdict, Verdict::Fail);
}

TEST(BusyCause, IsTheOscillatorWhereTheWaitSuitsTheNominalOne) {
  Bench bench(setup_for("HD44780-16x2", Bus::Parallel8, {}, Frequency::hertz(190'000)));
  bench.initialise().send(Access::WriteInstruction, 0x01).wait(2ms);
  write_with_wait(bench, 37us - 5us);
  EXPECT_CAUSES(bench, {"busy", Cause::AfterClear}, {"busy", Cause::SlowOscillator});
}

TEST(BusyCause, IsJudgedThoughPowerOnIsWaived) {
  Bench bench(setup_for("WC1602A"), waiving("power-on"));
  bench.wait(1ms).command(0x38).command(0x0C).send(Access::WriteInstruction, 0x01).text("H");
  EXPECT_CAUSES(bench, {"busy", Cause::AfterClear}, {"power-on", Cause::StartsWithSupply});
}

TEST(PowerOnCause, SuggestsTheFlagOnlyWhereItWasNotGiven) {
  LcdSetup setup = setup_for("WC1602A");
  setup.start.power_on = -1ms;
  Bench bench(setup);
  bench.wait(1ms).command(0x38).command(0x0C).text("H");
  EXPECT_CAUSES(bench, {"power-on", Cause::Plain});
}

TEST(AddressCause, IsTheLineModeOnlyWhereTwoLinesWouldHaveTheAddress) {
  const auto words = [](std::uint8_t function_set, std::uint8_t address) {
    Bench bench;
    bench.initialise().text("H").command(function_set).command(address);
    return words_of(bench.finish(), Rule::Address);
  };
  EXPECT_THAT(words(0x30, 0xD4), testing::HasSubstr("fix: set N in the function set (38h)"));
  EXPECT_THAT(words(0x38, 0xF0), testing::HasSubstr("start at instructions 80h, C0h"));
  EXPECT_THAT(words(0x30, 0xF0), testing::HasSubstr("start at instructions 80h, C0h"));
}

TEST(UnknownCause, IsAnEnableOrASelectThatFloatsAllTheTime) {
  for (const Bus bus : {Bus::Parallel8, Bus::Spi}) {
    Bench bench("WH1602B", bus);
    bench.pins.set(Pin::E, Logic::Z).set(Pin::Csb, Logic::Z).set(Pin::Scl, true);
    bench.wait(50ms).set_db(0x38).set(Pin::Sda, true);
    for (int edge = 0; edge < 16; ++edge) bench.wait(1us).set(Pin::Scl, edge % 2 == 1);
    EXPECT_CAUSES(bench, {"unknown", Cause::Floating});
  }
}

TEST(UnknownCause, IsNoFloatingEnableOrSelectWhileNothingIsSent) {
  for (const Bus bus : {Bus::Parallel8, Bus::Spi}) {
    for (const bool scl : {false, true}) {
      Bench bench("WH1602B", bus);
      bench.pins.set(Pin::E, Logic::Z).set(Pin::Csb, Logic::Z).set(Pin::Scl, scl);
      bench.wait(50ms).set(Pin::Rs, true).wait(1ms);
      EXPECT_CAUSES(bench, {"no-traffic", Cause::Plain});
    }
  }
}

TEST(BusyCause, IsTheClear) {
  Bench bench;
  bench.initialise().send(Access::WriteInstruction, 0x01).wait(50us).text("Hi");
  EXPECT_CAUSES(bench, {"busy", Cause::AfterClear});
}

TEST(BusyCause, IsTheLoadOfCgramOnlyIfOtherWaitsAreRight) {
  for (const bool elsewhere_too : {false, true}) {
    Bench bench;
    bench.initialise().send(Access::WriteInstruction, 0x40);
    write_with_wait(bench, {});
    bench.command(0x80);
    write_with_wait(bench, elsewhere_too ? 20us : 70us);
    const Result result = bench.finish();
    ASSERT_EQ(result.findings.size(), 1);
    EXPECT_EQ(result.findings[0].first.cause, elsewhere_too ? Cause::Plain : Cause::CgramLoad);
    EXPECT_EQ(result.findings[0].count, elsewhere_too ? 6 : 4);
  }
}

TEST(BusyCause, IsTheFirstNibblesSentAsPairs) {
  Bench bench("WC1602A", Bus::Parallel4);
  bench.wait(50ms).command(0x33).command(0x32).command(0x28).command(0x0C).text("Hi");
  EXPECT_CAUSES(bench, {"busy", Cause::BeforeFourBit}, {"reset-flow", Cause::FirstWakeUp});
}

TEST(BusyCause, IsAMisreadFlagAfterPollingUnlessContentionHidTheFlag) {
  Bench misreads;
  misreads.initialise().send(Access::WriteData, 'a').send(Access::ReadStatus).text("b");
  EXPECT_CAUSES(misreads, {"busy", Cause::MisreadFlag});
  Bench fights;
  fights.initialise().send(Access::WriteData, 'a').set(Pin::Rs, false).set(Pin::Rw, true).wait(1us);
  fights.set(Pin::E, true).wait(1us).set(Pin::E, false).wait(1us).text("b");
  EXPECT_CAUSES(fights, {"contention", Cause::Plain});
}

TEST(SlippedNibble, IsOneFindingWhetherOrNotRsShowsIt) {
  for (const Access stray : {Access::WriteInstruction, Access::WriteData}) {
    Bench bench("WC1602A", Bus::Parallel4);
    bench.initialise().pulse(stray, 0x40).wait(100us).text("Hello");
    if (stray == Access::WriteData) {
      EXPECT_CAUSES(bench, {"busy", Cause::SlippedNibble});
    } else {
      bench.command(0xCA).command(0x8B).text("there");
      EXPECT_CAUSES(bench, {"nibble", Cause::Plain});
    }
  }
}

TEST(BusWidth, IsTheOneFindingForEightBitModeOnFourWires) {
  Bench bench("WC1602A", Bus::Parallel4);
  bench.initialise().command(0x38).command(0x0C).command(0xCA).text("Hi");
  EXPECT_CAUSES(bench, {"bus-width", Cause::WrongFunctionSet});
}

TEST(ContentionCause, IsRwLeftHighAfterPolling) {
  for (const bool recorded : {false, true}) {
    LcdSetup setup = setup_for("WC1602A");
    setup.recorded = recorded;
    Bench bench(setup);
    bench.initialise().set(Pin::Rw, true).set_db(0, recorded ? 0xFF : 0).wait(1us);
    bench.set(Pin::E, true).wait(1us).set(Pin::E, false).wait(5us).set(Pin::Rs, true);
    for (const std::uint8_t letter : Bytes{'H', 'i'}) {
      bench.set_db(letter).wait(1us).set(Pin::E, true).wait(1us).set(Pin::E, false).wait(5us);
    }
    EXPECT_CAUSES(bench, {"contention", Cause::RwLeftHigh});
  }
}

TEST(BackpackCause, IsRsInTheByteThatRaisesEAtAnySampleRate) {
  LcdSetup setup = setup_for("WC1602A", Bus::Pcf8574);
  for (const bool sampled : {false, true}) {
    if (sampled) setup.sample_rate = Frequency::hertz(4'000'000);
    Bench bench(setup);
    I2cMaster(bench).initialise_backpack().send(0x27, {0x4D, 0x49, 0x8D, 0x89});
    EXPECT_EQ(row(bench, 0), "H");
    EXPECT_CAUSES(bench, {"addr-setup", Cause::BackpackByte});
  }
}

TEST(BackpackCause, IsALowOutputDuringARead) {
  Bench bench("WC1602A", Bus::Pcf8574);
  I2cMaster(bench).initialise_backpack().byte(true, 'H').send(0x27, {0x7A, 0x7E, 0x7A});
  EXPECT_CAUSES(bench, {"contention", Cause::BackpackByte});
}

}  // namespace
}  // namespace lcdsim::test
