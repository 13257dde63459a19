// What works on one display after power-on, and fails on the next or after a restart.
#include "tests/tb/causes.h"

namespace lcdsim::test {
namespace {

using testing::HasSubstr;

/// With the default strobe, a pulse's fall comes this long after the fall of the last.
constexpr Time kPulse = 5us;

TEST(SlowOscillator, HoldsTimedWaitsAgainstTheSlowestToThePicosecond) {
  // WC1602A's 43 us and 1.53 ms at 270 kHz, times 270 / 190 and rounded up.
  const std::vector<std::tuple<Access, std::uint8_t, Time, Cause>> cases = {
      {Access::WriteData, 'H', Time(61'105'264), Cause::Plain},
      {Access::WriteInstruction, 0x01, Time(2'174'210'527), Cause::AfterClear}};
  for (const auto& [access, byte, limit, cause] : cases) {
    Bench on;
    on.initialise().send(access, byte).wait(limit - kPulse).text("i");
    EXPECT_CAUSES(on);
    Bench under;
    under.initialise().send(access, byte).wait(limit - kPulse - Time(1)).text("i");
    const Result result = under.finish();
    EXPECT_CAUSES(result, {"slow-oscillator", cause});
    EXPECT_EQ(result.verdict, Verdict::Pass);
    EXPECT_THAT(words_of(result, Rule::SlowOscillator), HasSubstr("at 190 kHz"));
  }
}

TEST(SlowOscillator, SparesAMasterThatHasSeenTheFlagLow) {
  for (const Time before_poll : {Time(45us), Time(0us)}) {
    Bench bench;
    bench.initialise().send(Access::WriteData, 'H').wait(before_poll).send(Access::ReadStatus);
    bench.wait(45us - before_poll).text("i");
    EXPECT_EQ(bench.finish().stats(Rule::SlowOscillator)->failed, before_poll == 0us ? 1 : 0);
  }
}

TEST(SlowOscillator, IsLeftToBusyAtTheSlowest) {
  Bench bench(setup_for("WC1602A", Bus::Parallel8, {}, Frequency::hertz(190'000)));
  bench.initialise().send(Access::WriteData, 'H').wait(45us).text("i");
  EXPECT_CAUSES(bench, {"busy", Cause::SlowOscillator});
}

/// Single nibbles whose falls are `gaps` apart, and then the rest of a sound driver.
Result after_wake_ups(const Bytes& nibbles, std::vector<Time> gaps, const LcdSetup& setup,
                      Time silence = 50ms) {
  Bench bench(setup);
  bench.wait(silence);
  gaps.resize(nibbles.size(), 5ms);
  for (std::size_t index = 0; index < nibbles.size(); ++index) {
    bench.pulse(Access::WriteInstruction, static_cast<std::uint8_t>(nibbles[index] << 4));
    bench.wait(gaps[index] - kPulse);
  }
  commands(bench, {static_cast<std::uint8_t>(bench.four_bit ? 0x28 : 0x38), 0x0C}).text("Hi");
  return bench.finish();
}

Result on_four_wires(const Bytes& nibbles, const std::vector<Time>& gaps = {}) {
  return after_wake_ups(nibbles, gaps, setup_for("WC1602A", Bus::Parallel4));
}

TEST(ResetFlow, HasHitachisWaitsToThePicosecond) {
  EXPECT_CAUSES(on_four_wires({3, 3, 3, 2}, {4100us, 100us}));
  EXPECT_CAUSES(on_four_wires({3, 3, 3, 2}, {4100us - Time(1), 100us}),
                {"reset-flow", Cause::FirstWakeUp});
  EXPECT_CAUSES(on_four_wires({3, 3, 3, 2}, {4100us, 100us - Time(1)}),
                {"reset-flow", Cause::SecondWakeUp});
  EXPECT_EQ(on_four_wires({3, 3, 3, 2}, {4ms}).verdict, Verdict::Pass);
}

TEST(ResetFlow, TakesAnyThreeWakeUpsThatHold) {
  EXPECT_CAUSES(on_four_wires({3, 3, 3, 3, 2}, {100us, 5ms, 100us}));
  EXPECT_CAUSES(on_four_wires({3, 3, 3, 3, 2}, {5ms, 100us, 100us}));
}

TEST(ResetFlow, IsMissingWhereFourBitModeNeedsIt) {
  for (const Bytes& nibbles : {Bytes{2}, Bytes{3, 2}, Bytes{3, 3, 2}}) {
    const Result result = on_four_wires(nibbles);
    EXPECT_CAUSES(result, {"reset-flow", Cause::Plain});
    EXPECT_THAT(words_of(result, Rule::ResetFlow), HasSubstr("4.1 ms after the first"));
  }
}

TEST(ResetFlow, IsNotWakeUpsThatAreSentAsWholeBytes) {
  EXPECT_CAUSES(on_four_wires({0, 3, 0, 3, 0, 3, 0, 2}), {"reset-flow", Cause::WakeUpsAsBytes});
}

TEST(ResetFlow, IsJudgedOnEightWiresOnlyWhereTheDriverSetsOutToFollowIt) {
  const LcdSetup setup = setup_for("WC1602A");
  EXPECT_CAUSES(after_wake_ups({}, {}, setup));
  EXPECT_CAUSES(after_wake_ups({3, 3, 3}, {}, setup));
  EXPECT_CAUSES(after_wake_ups({3, 3, 3}, {1ms, 1ms}, setup), {"reset-flow", Cause::FirstWakeUp});
}

TEST(ResetFlow, IsJudgedInASimulationHoweverSoonItStarts) {
  LcdSetup setup = setup_for("WC1602A", Bus::Parallel4);
  setup.start.power_on = -100ms;
  EXPECT_CAUSES(after_wake_ups({2}, {}, setup, 2ms), {"reset-flow", Cause::Plain});
}

TEST(ResetFlow, DoesNotBlameACaptureThatMayHaveMissedAWakeUp) {
  const LcdSetup setup = captured(Bus::Parallel4);
  EXPECT_CAUSES(after_wake_ups({3, 3, 2}, {}, setup, 2ms));
  EXPECT_CAUSES(after_wake_ups({3, 3, 2}, {}, setup, 20ms), {"reset-flow", Cause::Plain});
}

TEST(RestartInMidByte, HasPassedIfTheWakeUpsRecover) {
  // The first wake-up completes a letter, an address that does not exist, or a home.
  const std::vector<std::pair<Access, std::uint8_t>> halves = {{Access::WriteData, 0x40},
                                                               {Access::WriteInstruction, 0xF0},
                                                               {Access::WriteInstruction, 0x00}};
  for (const auto& [access, half] : halves) {
    Bench bench("WC1602A", Bus::Parallel4);
    bench.initialise().text("Old").pulse(access, half).initialise().text("New");
    EXPECT_EQ(row(bench, 0), "New");
    EXPECT_CAUSES(bench);
  }
}

TEST(RestartInMidByte, FailsIfTheWakeUpsDoNotAllFollow) {
  for (const Bytes& nibbles : {Bytes{0x30}, Bytes{0x30, 0x30}, Bytes{0x30, 0x30, 0x20}}) {
    Bench bench("WC1602A", Bus::Parallel4);
    bench.initialise().text("Old").pulse(Access::WriteData, 0x40);
    for (const std::uint8_t db : nibbles) bench.wait(5ms).pulse(Access::WriteInstruction, db);
    const Finding finding = finding_of(bench.finish(), Rule::Nibble);
    EXPECT_EQ(finding.count, 1);
    EXPECT_EQ(finding.transfer.value().byte, 0x43);
  }
}

}  // namespace
}  // namespace lcdsim::test
