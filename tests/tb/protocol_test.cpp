#include <gmock/gmock.h>

#include "tests/support/master.h"

namespace lcdsim::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

struct EightWires : testing::Test, Bench {
  EightWires() { initialise(); }
  /// Sets up a write of 'x' and raises E.
  Master& raise() { return set(Pin::Rs, true).set_db('x').wait(1us).set(Pin::E, true).wait(1us); }
  std::vector<std::string> failures() { return bus_faults((wait(1ms), finish())); }
};

using Simultaneous = EightWires;

TEST_F(Simultaneous, RsWithTheRiseOfEIsASetupOfZero) {
  set_db('x').set(Pin::E, true).set(Pin::Rs, true).wait(1us).set(Pin::E, false).wait(1us);
  EXPECT_EQ(row(*this, 0), "x");
  const Result result = finish();
  EXPECT_THAT(bus_faults(result), ElementsAre("addr-setup"));
  EXPECT_EQ(result.violations.at(0).message,
            "RS settled 0 ns before E rose; WC1602A needs 40 ns (tsu1)");
}

TEST_F(Simultaneous, DataWithTheFallOfEIsAHoldOfZeroAndNoSetupFault) {
  raise().set_db('y').set(Pin::E, false);
  EXPECT_THAT(failures(), ElementsAre("data-hold"));
}

TEST_F(Simultaneous, RsWithTheFallOfEIsAHoldOfZeroAndStable) {
  raise().set(Pin::Rs, false).set(Pin::E, false);
  EXPECT_THAT(failures(), ElementsAre("addr-hold"));
}

TEST_F(Simultaneous, ChangeAndReturnIsNoChange) {
  raise().set(Pin::Rs, false).set_db(0).set(Pin::E, false).set(Pin::Rs, true).set_db('x');
  EXPECT_THAT(failures(), IsEmpty());
}

using AddrStable = EightWires;

TEST_F(AddrStable, IsBrokenOncePerPulseByAChangeWhileEIsHigh) {
  raise().set(Pin::Rs, false).wait(1us).set(Pin::Rs, true).wait(1us).set(Pin::E, false).wait(1ms);
  data('y');
  const Result result = finish();
  EXPECT_THAT(bus_faults(result), ElementsAre("addr-stable"));
  EXPECT_EQ(result.stats(Rule::AddrStable)->failed, 1);
  EXPECT_EQ(result.stats(Rule::AddrStable)->checked, 6);
}

using Counts = EightWires;

TEST_F(Counts, AreOnePerPulse) {
  text("Hello");
  const Result result = finish();
  EXPECT_EQ(result.transfers, 9);
  for (const Rule rule : {Rule::EHigh, Rule::AddrSetup, Rule::AddrHold, Rule::DataSetup,
                          Rule::DataHold, Rule::Unknown, Rule::PowerOn}) {
    EXPECT_EQ(result.stats(rule)->checked, 9) << info(rule).id;
  }
  for (const Rule rule : {Rule::ECycle, Rule::ELow, Rule::Busy})
    EXPECT_EQ(result.stats(rule)->checked, 8);
  for (const Rule rule : {Rule::EEdge, Rule::ReadDelay, Rule::Contention, Rule::Nibble,
                          Rule::BusyGuard, Rule::Expect}) {
    EXPECT_EQ(result.stats(rule)->checked, 0) << info(rule).id;
  }
}

TEST_F(Counts, KeepFewViolationsAndOneFindingOfMany) {
  strobe.data_setup = 70ns;
  for (int i = 0; i < 50; ++i) text("Hi");
  strobe.data_setup = 60ns;
  text("!");
  const Result result = finish();
  EXPECT_EQ(result.stats(Rule::DataSetup)->failed, 101);
  EXPECT_EQ(result.violations.size(), 5 + 1);
  ASSERT_THAT(found_rules(result), ElementsAre("data-setup", "off-glass"));
  const Finding& finding = result.findings[0];
  EXPECT_EQ(finding.count, 101);
  EXPECT_EQ(finding.first.measured, 70ns);
  EXPECT_EQ(finding.worst.measured, 60ns);
  EXPECT_EQ(finding.transfer.value().byte, 'H');
  EXPECT_EQ(finding.previous.value().byte, 0x06);
}

TEST_F(Counts, GiveEachPinItsLeastSetupAndHold) {
  strobe = {100ns, 2us, 300ns, 700ns};
  send(Access::WriteData, 'x').set(Pin::Rs, false).wait(50ns).set_db(0).wait(1ms);
  const Result result = finish();
  EXPECT_EQ(result.windows.at(Pin::Rs).setup, 100ns);
  EXPECT_EQ(result.windows.at(Pin::Rs).hold, 700ns);
  EXPECT_EQ(result.windows.at(Pin::Db7).setup, 300ns);
  EXPECT_EQ(result.windows.at(Pin::Db7).hold, 750ns);
  EXPECT_EQ(result.windows.count(Pin::Rw), 0);
}

TEST_F(Counts, CoverTheInstructionsAndModesThatWereUsed) {
  command(0x04).command(0x06).command(0x0E).text("a");
  const Coverage coverage = finish().coverage;
  EXPECT_THAT(coverage.operations, ElementsAre(0, 1, 0, 3, 2, 0, 1, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0));
  EXPECT_THAT(coverage.modes, ElementsAre(Mode::EightBit, Mode::TwoLines, Mode::Cursor));
}

TEST(LowLines, DoNotCountInFourBitMode) {
  Bench bench;
  bench.initialise().command(0x28);
  for (const int nibble : {0x40, 0x80}) {
    const auto db = static_cast<std::uint8_t>(nibble);
    bench.set(Pin::Rs, true).set_db(db).wait(1us).set(Pin::E, true).wait(1us).set_db(db, 0xF0);
    bench.wait(1ns).set(Pin::E, false).set_db(db | 1).wait(1us);
  }
  EXPECT_THAT(bus_faults(bench.finish()), IsEmpty());
}

TEST(PowerOnRule, DoesNotHideBusy) {
  Bench bench;
  bench.wait(1ms).send(Access::WriteInstruction, 0x01).send(Access::WriteInstruction, 0x0C);
  EXPECT_THAT(bus_faults(bench.finish()), ElementsAre("busy", "power-on"));
}

TEST(PowerOnRule, AllowsPollingAndCountsFromTheGivenTime) {
  LcdSetup setup = setup_for("WC1602A");
  setup.start.power_on = 25ms;
  Bench polls(setup);
  polls.wait(26ms).send(Access::ReadStatus).initialise();
  EXPECT_THAT(bus_faults(polls.finish()), IsEmpty());
  Bench early(setup);
  early.initialise();
  EXPECT_THAT(bus_faults(early.finish()), ElementsAre("power-on"));
}

using Contention = EightWires;

TEST_F(Contention, IsAMasterThatDrivesDuringARead) {
  set(Pin::Rw, true).wait(1us).set(Pin::E, true).wait(1us).set(Pin::E, false);
  EXPECT_THAT(failures(), ElementsAre("contention"));
}

TEST_F(Contention, LastsUntilTheReadHoldIsOver) {
  for (const Time held : {Time(5ns), Time(4'999)}) {
    strobe.low = held;
    send(Access::ReadStatus).set_db(0).wait(1us);
  }
  const Result result = finish();
  EXPECT_EQ(result.stats(Rule::Contention)->checked, 2);
  EXPECT_EQ(result.stats(Rule::Contention)->failed, 1);
}

TEST(BothEnables, MayWriteButNotRead) {
  Bench bench("WC4004A");
  bench.enables = mask_of(Pin::E) | mask_of(Pin::E2);
  bench.initialise().send(Access::ReadStatus);
  const Result result = bench.finish();
  EXPECT_THAT(bus_faults(result), ElementsAre("contention"));
  EXPECT_EQ(result.stats(Rule::Contention)->failed, 1);
  EXPECT_EQ(result.stats(Rule::EHigh)->checked, 5);
}

using ReadDelay = EightWires;

TEST_F(ReadDelay, IsMissedByAReadThatEndsSooner) {
  text("H");
  for (const Time high : {Time(120ns), Time(119'999)}) {
    strobe.high = high;
    send(Access::ReadStatus);
  }
  const Result result = finish();
  EXPECT_EQ(result.stats(Rule::ReadDelay)->failed, 1);
  EXPECT_THAT(found_rules(result), ElementsAre("e-high"));
}

TEST(Unknown, IsXOrZOnAPinInUse) {
  for (const Pin pin : {Pin::Rs, Pin::Rw, Pin::Db0, Pin::Db7}) {
    for (const Logic level : {Logic::X, Logic::Z}) {
      Bench bench;
      bench.initialise().set(Pin::Rs, true).set(pin, level).wait(1us);
      bench.set(Pin::E, true).wait(1us).set(Pin::E, false).wait(1us);
      const Result result = bench.finish();
      EXPECT_THAT(bus_faults(result), ElementsAre("unknown"));
      EXPECT_EQ(result.stats(Rule::Unknown)->failed, 1);
    }
  }
}

TEST(Unknown, OnEIsExcusedOnlyWhileTheDesignLeavesItsReset) {
  for (const Time when : {Time(1us), Time(30ms)}) {
    Bench bench;
    bench.wait(when)
        .set(Pin::E, Logic::X)
        .set(Pin::Rs, Logic::X)
        .wait(1us)
        .set(Pin::E, false)
        .initialise();
    EXPECT_EQ(bench.finish().stats(Rule::Unknown)->failed, when < 30ms ? 0 : 1);
  }
}

TEST(Nibble, NeedsRsAndRwAlikeInBothHalves) {
  for (const Access second : {Access::WriteData, Access::ReadStatus}) {
    Bench bench("WC1602A", Bus::Parallel4);
    bench.initialise().pulse(Access::WriteInstruction, 0x80).pulse(second, 0x00);
    const Result result = bench.finish();
    EXPECT_THAT(bus_faults(result), ElementsAre("nibble"));
    EXPECT_EQ(result.violations.at(0).pins, mask_of(is_read(second) ? Pin::Rw : Pin::Rs));
  }
}

using Warnings = EightWires;

TEST_F(Warnings, OfAnAddressThatTheLineModeLacksDoNotFail) {
  text("H");
  command(0xA7).command(0xA8).command(0xE8).command(0x30).command(0xA8).command(0xCF).command(0xD0);
  const Result result = finish();
  EXPECT_EQ(result.stats(Rule::Address)->failed, 3);
  EXPECT_EQ(result.violations.at(0).severity, Severity::Warning);
  EXPECT_EQ(result.verdict, Verdict::Pass);
}

TEST_F(Warnings, OfAStaleReadDoNotFail) {
  command(0x80).command(0x02);
  read(Access::ReadData);
  command(0x80);
  read(Access::ReadData);
  text("a");
  read(Access::ReadData);
  const Result result = finish();
  EXPECT_EQ(result.stats(Rule::StaleRead)->failed, 2);
  EXPECT_EQ(result.stats(Rule::StaleRead)->checked, 3);
  EXPECT_EQ(result.verdict, Verdict::Pass);
}

TEST(NoTraffic, IsNeverAPassAndNorIsPollingAlone) {
  for (const bool polls : {false, true}) {
    Bench bench;
    if (polls) bench.wait(50ms).send(Access::ReadStatus);
    const Result result = bench.finish();
    EXPECT_THAT(bus_faults(result), ElementsAre("no-traffic"));
    EXPECT_EQ(result.verdict, Verdict::Fail);
  }
}

TEST(InterruptedRun, IsNeverAPass) {
  Bench bench;
  Subject subject;
  subject.interrupted = true;
  EXPECT_EQ(bench.judge.finish(bench.initialise().now, subject).verdict, Verdict::Undecided);
}

TEST(BlankScreen, SaysWhyAtTheEndOfARunThatShowedText) {
  const auto why = [](std::initializer_list<std::uint8_t> before,
                      std::initializer_list<std::uint8_t> after) {
    Bench bench;
    bench.initialise().text("x").command(0x01);
    for (const std::uint8_t code : before) bench.command(code);
    bench.text("Hi");
    for (const std::uint8_t code : after) bench.command(code);
    return bench.finish().notes;
  };
  EXPECT_THAT(why({}, {}), IsEmpty());
  EXPECT_THAT(why({0x08}, {}), ElementsAre(HasSubstr("display is off, though DDRAM holds 'Hi'")));
  EXPECT_THAT(why({0x90}, {}), ElementsAre(HasSubstr("outside the window")));
  EXPECT_THAT(why({}, {0x18, 0x18}), ElementsAre(HasSubstr("shifted")));
  EXPECT_THAT(why({}, {0x01}), ElementsAre(HasSubstr("cleared")));
}

TEST(Rules, AreDeclaredInOrderWithTheirWords) {
  ASSERT_EQ(all_rules().size(), kRuleCount);
  for (int i = 0; i < kRuleCount; ++i) {
    const RuleInfo& rule = info(static_cast<Rule>(i));
    EXPECT_EQ(parse_rule(rule.id), static_cast<Rule>(i));
    EXPECT_FALSE(rule.summary.empty() || rule.causes.empty() || rule.cure.empty()) << rule.id;
    EXPECT_EQ(rule.timing ? timing_name(*rule.timing) : rule.id, rule.id);
  }
}

}  // namespace
}  // namespace lcdsim::test
