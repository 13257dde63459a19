#include <gmock/gmock.h>

#include "tb/checks/sampling.h"
#include "tests/support/serial_master.h"

namespace lcdsim::test {
namespace {

constexpr Frequency kHundredMegahertz = Frequency::hertz(100'000'000);

TEST(SampledInterval, LiesStrictlyWithinOnePeriodEitherWay) {
  const auto minimum = [](Time measured) {
    return compare(measured, 230ns, false, kHundredMegahertz);
  };
  EXPECT_EQ(minimum(240ns), Outcome::Met);
  EXPECT_EQ(minimum(230ns), Outcome::Undecided);
  EXPECT_EQ(minimum(220ns), Outcome::Broken);
  const auto maximum = [](Time measured) {
    return compare(measured, 120ns, true, kHundredMegahertz);
  };
  EXPECT_EQ(maximum(110ns), Outcome::Met);
  EXPECT_EQ(maximum(120ns), Outcome::Undecided);
  EXPECT_EQ(maximum(130ns), Outcome::Broken);
  EXPECT_EQ(compare(0ns, 10ns, false, kHundredMegahertz), Outcome::Broken);
  EXPECT_EQ(compare(0ns, 9ns, false, kHundredMegahertz), Outcome::Undecided);
}

TEST(SampledInterval, IsCountedInSamplesWhenThePeriodIsNoWholeTime) {
  // Thirteen samples at 24 MHz, with the rounding of both ends against them; twelve are 500 ns.
  EXPECT_EQ(compare(Time(541'666), 500ns, false, Frequency::hertz(24'000'000)), Outcome::Met);
}

TEST(SampledInterval, IsDecidedAtTheRateThatTheReportNames) {
  const Frequency slow = Frequency::hertz(5'000'000);
  for (const Time measured : {Time(0ns), Time(200ns), Time(400ns)}) {
    ASSERT_EQ(compare(measured, measured == 0ns ? 10ns : 230ns, false, slow), Outcome::Undecided);
    const Time limit = measured == 0ns ? 10ns : 230ns;
    EXPECT_NE(compare(measured, limit, false, deciding_rate(measured, limit, slow)),
              Outcome::Undecided);
  }
}

LcdSetup recording(std::optional<Frequency> rate = {}, Bus bus = Bus::Parallel8) {
  LcdSetup setup = setup_for("WC1602A", bus);
  setup.recorded = true;
  setup.sample_rate = rate;
  return setup;
}

/// A read in which the recorded chip puts `db` on the bus 50 ns after E rises.
void answer(Bench& bench, bool rs, std::uint8_t db) {
  bench.set(Pin::Rs, rs).set(Pin::Rw, true).set_db(0, 0).wait(1us).set(Pin::E, true).wait(50ns);
  bench.set_db(db).wait(1us).set(Pin::E, false).wait(20ns).set_db(0, 0).wait(5us);
}

TEST(SampledRun, IsUndecidedNotFailedAndSaysWhatRateWouldDecide) {
  Bench bench(recording(Frequency::hertz(1'000'000)));
  bench.strobe = {2us, 1us, 3us, 2us};
  bench.initialise();
  const Result result = bench.finish();
  EXPECT_EQ(result.verdict, Verdict::Undecided);
  EXPECT_THAT(result.violations, testing::IsEmpty());
  EXPECT_EQ(result.stats(Rule::EHigh)->undecided, 4);
  EXPECT_NEAR(result.findings.at(0).deciding_rate.value().in_hertz(), 1e9 / 230, 1);
}

TEST(SampledRun, OnlyWarnsOfRsMovingInALongFirstPulse) {
  const auto verdict = [](std::optional<Frequency> rate, bool first, Time high) {
    Bench bench(recording(rate));
    if (!first) bench.initialise();
    bench.wait(40ms).set(Pin::Rs, true).wait(1us).set(Pin::E, true).wait(high).set(Pin::Rs, false);
    bench.wait(1us).set(Pin::E, false).initialise().text("H");
    const Result result = bench.finish();
    EXPECT_THAT(bus_faults(result), testing::ElementsAre("addr-stable"));
    return result.verdict;
  };
  EXPECT_EQ(verdict(kHundredMegahertz, true, 50ms), Verdict::Pass);
  EXPECT_EQ(verdict(kHundredMegahertz, true, 10ms), Verdict::Fail);
  EXPECT_EQ(verdict(kHundredMegahertz, false, 50ms), Verdict::Fail);
  EXPECT_EQ(verdict({}, true, 50ms), Verdict::Fail);
}

TEST(RecordedRead, IsComparedWithTheModel) {
  for (const bool rs : {false, true}) {
    for (const int error : {0, 1}) {
      Bench bench(recording());
      bench.initialise().command(0xC1).text("A").command(0xC1);
      answer(bench, rs, static_cast<std::uint8_t>(0x41 ^ error));
      const Result result = bench.finish();
      EXPECT_EQ(result.stats(Rule::ReadData)->checked, 1);
      EXPECT_EQ(result.verdict, error == 0 ? Verdict::Pass : Verdict::Fail);
    }
  }
}

TEST(RecordedRead, IsComparedInNibblesAndSaysWhatDiffers) {
  Bench bench(recording({}, Bus::Parallel4));
  bench.initialise().text("A").command(0x80);
  answer(bench, true, 0x40);
  answer(bench, true, 0x20);
  EXPECT_EQ(bench.finish().violations.at(0).message,
            "a read of data gave 42h, where WC1602A gives 41h");
}

TEST(RecordedRead, ThatHoldsAnInstructionIsRwLeftHigh) {
  Bench bench(recording());
  answer((bench.initialise(), bench), false, 0x00);
  bench.set_db(0x0C).wait(1us).set(Pin::E, true).wait(1us).set(Pin::E, false).wait(1us);
  EXPECT_EQ(bench.finish().findings.at(0).first.cause, Cause::RwLeftHigh);
}

TEST(RecordedRead, ThroughABackpackIsWhatSdaCarried) {
  Bench bench(recording({}, Bus::Pcf8574));
  I2cMaster master(bench);
  master.initialise_backpack();
  for (int half = 0; half < 2; ++half) {
    master.send(0x27, {0xFA, 0xFE}).start().write(0x4F);
    master.write(0x1E);  // What the recorded backpack sent: a nibble of 1.
    master.stop().send(0x27, {0xFA});
  }
  EXPECT_THAT(bench.finish().violations.at(0).message, testing::HasSubstr("gave 11h"));
}

TEST(RecordedI2c, TakesTheHoldOfSdaOnlyFromBitsThatTheMasterAloneMoves) {
  Bench bench(recording({}, Bus::Pcf8574));
  I2cMaster master(bench);
  master.start().write(0x4E, Logic::Low);
  // SDA moves for every bit: 1 us after SCL fell for the first and for the acknowledge.
  for (int bit = 0; bit <= 8; ++bit) {
    master.times.data_setup = bit % 8 == 0 ? 7us : bit == 7 ? 5us : 1us;
    master.bit(bit % 2 == 0 ? Logic::Z : Logic::Low);
  }
  EXPECT_EQ((bench.wait(1us), bench).finish().windows.at(Pin::Sda).hold, 3us);
}

TEST(RecordedRead, IsNotComparedWhereTheModelCannotKnow) {
  Bench bench(recording());
  bench.initialise().command(0x40);
  answer(bench, true, 0x15);  // CGRAM that was never written.
  EXPECT_EQ(bench.finish().stats(Rule::ReadData)->checked, 0);
}

TEST(RecordedRead, ThatNothingAnsweredIsAWarning) {
  Bench bench(recording());
  bench.initialise().text("H").send(Access::ReadStatus);
  const Result result = bench.finish();
  EXPECT_EQ(result.findings.at(0).first.cause, Cause::NoAnswer);
  EXPECT_EQ(result.verdict, Verdict::Pass);
}

TEST(RecordedRead, IsContentionIfItEndsInXButNotIfItOnlyBeginsSo) {
  for (const bool settles : {true, false}) {
    Bench bench(recording());
    bench.initialise().set(Pin::Rw, true).set_db(0, 0).wait(1us).set(Pin::E, true).wait(1ns);
    for (int line = 0; line < 8; ++line) bench.set(static_cast<Pin>(line), Logic::X);
    if (settles) bench.wait(100ns).set_db(0);
    bench.wait(1us).set(Pin::E, false).wait(1us);
    EXPECT_EQ(bus_faults(bench.finish()),
              (settles ? std::vector<std::string>{} : std::vector<std::string>{"contention"}));
  }
}

TEST(RecordedBusyFlag, ExcusesAFastChipOnlyIfAChipIsAnswering) {
  const auto verdict = [](std::optional<Frequency> rate, bool seen_high) {
    Bench bench(recording(rate));
    bench.initialise().send(Access::WriteInstruction, 0x01);
    if (seen_high) answer(bench, false, 0x80);
    answer((bench.wait(1ms), bench), false, 0x00);
    bench.text("a");
    return bench.finish().verdict;
  };
  EXPECT_EQ(verdict({}, true), Verdict::Pass);
  EXPECT_EQ(verdict(kHundredMegahertz, false), Verdict::Pass);
  EXPECT_EQ(verdict({}, false), Verdict::Fail);
}

TEST(RecordedBusyFlag, ThatOutlastsTheDatasheetIsAWarning) {
  Bench bench(recording());
  answer((bench.initialise().text("H"), bench), false, 0x80);
  const Result result = bench.finish();
  EXPECT_EQ(result.findings.at(0).first.cause, Cause::SlowChip);
  EXPECT_EQ(result.verdict, Verdict::Pass);
}

TEST(RecordedBusyFlag, OfAllOnesLongAfterAnyChipWouldBeDoneIsNoChip) {
  // A write takes 43 us, and 61 us at the slowest oscillator.
  for (const Time after : {Time(100us), Time(1ms)}) {
    Bench bench(recording());
    answer((bench.initialise().send(Access::WriteData, 'H').wait(after), bench), false, 0xFF);
    const Result result = bench.finish();
    EXPECT_EQ(result.findings.at(0).first.cause, after == 1ms ? Cause::AllOnes : Cause::SlowChip);
    EXPECT_EQ(result.verdict, after == 1ms ? Verdict::Fail : Verdict::Pass);
  }
}

TEST(RecordedBusyFlag, OfAllOnesMayStillBeAChipThatIsClearing) {
  Bench bench(recording());
  answer((bench.initialise().text("H").send(Access::WriteInstruction, 0x01), bench), false, 0x80);
  answer((bench.wait(2ms), bench), false, 0xFF);
  EXPECT_EQ(finding_of(bench.finish(), Rule::ReadData).first.cause, Cause::SlowChip);
}

TEST(RecordedI2c, WithNoAcknowledgeIsUnansweredOnHardwareButNotInASimulation) {
  for (const bool hardware : {false, true}) {
    Bench bench(
        recording(hardware ? std::optional(kHundredMegahertz) : std::nullopt, Bus::Pcf8574));
    I2cMaster(bench).initialise_backpack();
    EXPECT_EQ(bench.finish().stats(Rule::I2cAck)->failed, hardware ? 1 : 0);
  }
}

TEST(Gap, ForgetsEdgesAndStateButKeepsTheCounts) {
  Bench bench(recording());
  bench.initialise().send(Access::WriteInstruction, 0x01).set(Pin::E, true).wait(1ns);
  StartState start;
  start.kind = StartState::Kind::MidStream;
  bench.lcd.rejoin(bench.now, start);
  bench.set(Pin::E, false).wait(1ns).text("a");
  const Result result = bench.finish();
  EXPECT_EQ(result.verdict, Verdict::Pass);
  EXPECT_EQ(result.transfers, 6);
}

}  // namespace
}  // namespace lcdsim::test
