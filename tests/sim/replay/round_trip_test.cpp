#include <gtest/gtest.h>

#include "models/base/text.h"
#include "tests/sim/replay/trace.h"

namespace lcdsim::test {
namespace {

void expect_same_result(Checked again, Checked first) {
  // The demo expects its own text, only a recording can show a module's answers to be wrong, and
  // the rest are about one kind of source.
  for (const char* rule : {"expect", "read-delay", "read-data", "incomplete", "glitch",
                           "reset-level", "unused-output", "doubtful-form"}) {
    again.rules.erase(rule);
    first.rules.erase(rule);
  }
  EXPECT_GT(first.transfers, 0) << first.text;
  EXPECT_EQ(again.status, first.status) << again.text;
  EXPECT_EQ(again.screen, first.screen);
  EXPECT_EQ(again.transfers, first.transfers);
  EXPECT_EQ(again.findings, first.findings);
  EXPECT_EQ(again.rules, first.rules);
}

class RoundTrip : public testing::TestWithParam<const char*> {};

INSTANTIATE_TEST_SUITE_P(Demo, RoundTrip,
                         testing::Values("--bus 4bit --wait poll", "--module WC4004A",
                                         "--fault data-setup", "--bus i2c", "--bus spi",
                                         "--bus pcf8574"));

TEST_P(RoundTrip, ItsWaveformChecksToTheSameResultAndSoDoesThatChecksOwn) {
  const Workspace workspace;
  const Checked run =
      judged(workspace, split(std::string("demo --vcd run.vcd ") + GetParam(), ' '));
  expect_same_result(judged(workspace, {"check", "run.vcd", "--vcd", "again.fst"}), run);
  expect_same_result(judged(workspace, {"check", "again.fst"}), run);
}

TEST(CaptureRoundTrip, KeepsTheSampleRateAndTheStateThatWasWorkedOut) {
  Trace driver(Bus::Parallel4);
  driver.pulse(Access::WriteData, 0x50).wait(100us).command(0xC0).text("world");
  const Workspace workspace;
  workspace.write("a.csv", driver.csv(Frequency::hertz(1'000'000)));
  const Checked first = judged(workspace, {"check", "a.csv", "--vcd", "a.vcd"});
  EXPECT_EQ(first.status, 3) << first.text;
  expect_same_result(judged(workspace, {"check", "a.vcd"}), first);
}

}  // namespace
}  // namespace lcdsim::test
