#include "tests/tb/causes.h"

namespace lcdsim::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

Master& poll(Master& master, int times, Time pause = {}) {
  for (int read = 0; read < times; ++read) master.wait(pause).send(Access::ReadStatus);
  return master;
}

TEST(Stuck, IsAHundredReadsOfALowFlagToTheEnd) {
  for (const int reads : {99, 100}) {
    Bench bench;
    poll(bench.initialise().text("Hi"), reads);
    bench.lcd.advance(bench.now);
    EXPECT_EQ(bench.judge.polls_for_ever(), reads == 100);
    const Result result = bench.finish();
    EXPECT_EQ(result.stats(Rule::Stuck)->checked, 1);
    EXPECT_EQ(result.verdict, reads == 100 ? Verdict::Fail : Verdict::Pass);
  }
}

TEST(Stuck, IsExercisedOnlyByAReadOfALowFlag) {
  for (const int reads : {0, 1}) {
    Bench bench;
    poll(bench.initialise(), reads).wait(5us).text("Hi");
    EXPECT_EQ(bench.finish().stats(Rule::Stuck)->checked, reads);
  }
}

TEST(Stuck, NeedsFewerReadsIfTheyAreSlow) {
  for (const int reads : {19, 21}) {
    Bench bench;
    poll(bench.initialise().text("Hi"), reads, 1ms);
    EXPECT_EQ(bench.finish().stats(Rule::Stuck)->failed, reads == 21 ? 1 : 0);
  }
}

TEST(Stuck, IsNotTheReadsOfAFlagThatIsHigh) {
  Bench bench;
  poll(bench.initialise().text("Hi").send(Access::WriteInstruction, 0x02), 300);
  EXPECT_CAUSES(bench);
}

TEST(Stuck, IsNotAMasterThatHasComeOutOfAsLongAWait) {
  for (const int last_wait : {200, 400}) {
    Bench bench;
    poll(poll(bench.initialise().text("H"), 150).wait(5us).text("i"), last_wait);
    EXPECT_EQ(bench.finish().stats(Rule::Stuck)->failed, last_wait == 400 ? 1 : 0);
  }
}

TEST(Stuck, IsNotAMasterThatTimesOutOrHasMoreToSend) {
  Bench timed_out;
  poll(timed_out.initialise().text("Hi"), 200).wait(1s);
  EXPECT_CAUSES(timed_out);
  Bench cut;
  Subject subject;
  subject.cut_short = "--for";
  EXPECT_CAUSES(cut.judge.finish(poll(cut.initialise().text("Hi"), 200).now, subject));
}

TEST(Stuck, StandsForTheBlankGlassThatItLeaves) {
  Bench bench;
  poll(bench.initialise(), 100);
  EXPECT_CAUSES(bench, {"stuck", Cause::Plain});
}

TEST(Stuck, BeforeAnyWriteIsNoTrafficFromAMisreadFlag) {
  Bench bench;
  poll(bench.wait(50ms), 100);
  EXPECT_CAUSES(bench, {"no-traffic", Cause::MisreadFlag});
}

TEST(Stuck, IsAReadOfTheFlagThatNeverEnds) {
  for (const Time held : {Time(900us), Time(2ms)}) {
    Bench bench;
    bench.initialise().text("Hi").set(Pin::Rs, false).set(Pin::Rw, true).set_db(0, 0).wait(1us);
    bench.set(Pin::E, true).wait(held);
    EXPECT_EQ(causes(bench), (held == 2ms ? std::vector<Named>{{"stuck", Cause::EHeldHigh}}
                                          : std::vector<Named>{}));
  }
}

TEST(HeldEnable, IsNamedWhenNoByteWasTaken) {
  Bench bench;
  bench.wait(50ms).set(Pin::E, true).wait(1ms).set_db('H').wait(1ms);
  const Result result = bench.finish();
  EXPECT_CAUSES(result, {"no-traffic", Cause::EHeldHigh});
  EXPECT_THAT(words_of(result, Rule::NoTraffic), HasSubstr("E rose at 50"));
}

TEST(HeldEnable, IsNotedOnlyIfANewByteWaitsOnTheBus) {
  for (const bool has_new_byte : {true, false}) {
    Bench bench;
    bench.initialise().text("H").set_db(has_new_byte ? 'i' : 'H').wait(1us);
    bench.set(Pin::E, true).wait(5ms);
    if (has_new_byte) {
      EXPECT_THAT(bench.finish().notes, ElementsAre(HasSubstr("never fell, so the byte on DB")));
    } else {
      EXPECT_THAT(bench.finish().notes, IsEmpty());
    }
  }
}

TEST(HeldEnable, IsNotTheHighOutputOfABackpackThatWasNeverAddressed) {
  Bench bench("WC1602A", Bus::Pcf8574);
  I2cMaster(bench).send(0x27, {0xFF});
  bench.wait(5ms);
  EXPECT_CAUSES(bench, {"no-traffic", Cause::Plain});
}

}  // namespace
}  // namespace lcdsim::test
