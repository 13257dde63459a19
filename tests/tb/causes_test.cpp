#include <gmock/gmock.h>

#include "tests/support/serial_master.h"

namespace lcdsim::test {
namespace {

using Bytes = std::vector<std::uint8_t>;
using Named = std::pair<std::string_view, Cause>;

std::vector<Named> causes(Bench& bench) {
  std::vector<Named> named;
  for (const Finding& finding : bench.finish().findings) {
    named.emplace_back(info(finding.first.rule).id, finding.first.cause);
  }
  return named;
}

#define EXPECT_CAUSES(bench, ...) EXPECT_EQ(causes(bench), (std::vector<Named>{__VA_ARGS__}))

void write_with_wait(Bench& bench, Time wait) {
  for (const std::uint8_t letter : Bytes{'a', 'b', 'c'})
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
  Criteria criteria;
  criteria.waivers = {parse_waiver("e-high")};
  Bench bench(setup_for("WC1602A"), criteria);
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
  EXPECT_CAUSES(bench, {"busy", Cause::SlowOscillator});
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
    write_with_wait(bench, elsewhere_too ? 20us : 50us);
    const Result result = bench.finish();
    ASSERT_EQ(result.findings.size(), 1);
    EXPECT_EQ(result.findings[0].first.cause, elsewhere_too ? Cause::Plain : Cause::CgramLoad);
    EXPECT_EQ(result.findings[0].count, elsewhere_too ? 6 : 4);
  }
}

TEST(BusyCause, IsTheFirstNibblesSentAsPairs) {
  Bench bench("WC1602A", Bus::Parallel4);
  bench.wait(50ms).command(0x33).command(0x32).command(0x28).command(0x0C).text("Hi");
  EXPECT_CAUSES(bench, {"busy", Cause::BeforeFourBit});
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

TEST(EndlessPolling, OfALowFlagIsNamed) {
  for (const bool writes_first : {false, true}) {
    Bench bench;
    if (writes_first) bench.initialise().text("a");
    bench.wait(50ms);
    for (int i = 0; i < 100; ++i) bench.send(Access::ReadStatus);
    if (writes_first) {
      EXPECT_THAT(bench.finish().notes, testing::ElementsAre(testing::HasSubstr("100 reads")));
    } else {
      EXPECT_CAUSES(bench, {"no-traffic", Cause::MisreadFlag});
    }
  }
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
  EXPECT_CAUSES(bench, {"bus-width", Cause::Plain});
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
  I2cMaster(bench).initialise_backpack().send(0x27, {0x7A, 0x7E, 0x7A});
  EXPECT_CAUSES(bench, {"contention", Cause::Plain});
}

}  // namespace
}  // namespace lcdsim::test
