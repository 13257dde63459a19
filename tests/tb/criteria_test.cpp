#include <gmock/gmock.h>
#include <lcdsim/error.h>

#include "tests/support/master.h"

namespace lcdsim::test {
namespace {

/// Shows "Loading", then "T=21°C" over "a*b", 5 ms later.
Result show_two_screens(const Criteria& criteria, StartState::Kind start = StartState::Kind::Cold) {
  LcdSetup setup = setup_for("WC1602A");
  setup.start.kind = start;
  Bench bench(setup, criteria);
  if (start == StartState::Kind::Cold) bench.initialise().text("Loading").command(0x01);
  bench.command(0x80)
      .text(
          "T=21\xDF"
          "C")
      .command(0xC0)
      .text("a*b");
  return bench.finish();
}

Result expecting(const std::vector<std::string>& rows) {
  return show_two_screens({rows, {}, {}, {}});
}

Verdict awaiting(const std::vector<std::string>& screens) {
  Criteria criteria;
  for (const std::string& screen : screens)
    criteria.expected_screens.push_back(parse_screen_pattern(screen));
  return show_two_screens(criteria).verdict;
}

TEST(Expect, IsLiteralFromTheTopRowAndIgnoresTrailingBlanks) {
  EXPECT_EQ(expecting({"T=21°C"}).verdict, Verdict::Pass);
  EXPECT_EQ(expecting({"T=21ﾟC                    ", "a*b"}).verdict, Verdict::Pass);
  for (const char* wrong :
       {"T=21°", " T=21°C", "T=*", "T=2?°C", "", "Loading", "T=21°C          x"}) {
    EXPECT_EQ(expecting({wrong}).verdict, Verdict::Fail) << wrong;
  }
  EXPECT_THROW(expecting({"", "", ""}), Error);
}

TEST(Expect, NamesTheCellsThatDiffer) {
  const Result result = expecting({"T=21°C", "a+b!"});
  EXPECT_EQ(result.violations.at(0).message, "row 2 shows 'a*b', not 'a+b!'");
  const std::vector<Position> cells = result.mismatch.value().cells;
  ASSERT_EQ(cells.size(), 2);
  EXPECT_EQ(std::tuple(cells[0].row, cells[0].column, cells[1].column), std::tuple(1, 1, 3));
}

TEST(Expect, IsUndecidedForCellsWrittenBeforeARecordingBegan) {
  const auto verdict = [](const std::string& row) {
    return show_two_screens({{row}, {}, {}, {}}, StartState::Kind::MidStream).verdict;
  };
  EXPECT_EQ(verdict("T=21°C"), Verdict::Pass);
  EXPECT_EQ(verdict("T=21°C ok"), Verdict::Undecided);
  EXPECT_EQ(verdict("T=22°C ok"), Verdict::Fail);
}

TEST(Expect, DoesNotPassOnACellThatIsOnlyShownBlank) {
  LcdSetup setup = setup_for("WC1602A");
  setup.start.kind = StartState::Kind::MidStream;
  Bench bench(setup, {{" x"}, {}, {}, {}});
  bench.command(0x81).text("x");
  EXPECT_EQ(bench.finish().verdict, Verdict::Undecided);
}

TEST(ExpectedScreens, AreMetOnceSeenAndElseShowTheNearest) {
  Bench bench(setup_for("WC1602A"), {{}, {parse_screen_pattern("ab")}, {}, {}});
  bench.initialise().text("a").wait({});
  EXPECT_FALSE(bench.judge.expectations_met());
  bench.text("b").wait({});
  EXPECT_TRUE(bench.judge.expectations_met());
  const Result missed = show_two_screens({{}, {parse_screen_pattern("Loadinx")}, {}, {}});
  EXPECT_THAT(missed.mismatch.value().actual.at(0), testing::StartsWith("Loadin"));
}

TEST(ExpectedScreens, MustAppearInOrderAndInTime) {
  EXPECT_EQ(awaiting({"Loading", "T=??°C|a\\*b"}), Verdict::Pass);
  EXPECT_EQ(awaiting({"*ding", "*|*b"}), Verdict::Pass);
  EXPECT_EQ(awaiting({"T=21°C", "Loading"}), Verdict::Fail);
  EXPECT_EQ(awaiting({"T=21°C|\\*b"}), Verdict::Fail);
  EXPECT_EQ(awaiting({"Loading@57ms", "T=*@62ms"}), Verdict::Pass);
  EXPECT_EQ(awaiting({"Loading@57ms", "T=*@60ms"}), Verdict::Fail);
  EXPECT_THROW(parse_screen_pattern("me@home"), Error);
}

Result short_pulses(const std::vector<std::string>& waivers) {
  Criteria criteria;
  for (const std::string& waiver : waivers) criteria.waivers.push_back(parse_waiver(waiver));
  Bench bench(setup_for("WC1602A"), criteria);
  bench.strobe = {100ns, 200ns, 100ns, 1us};
  bench.wait(40ms - 300ns).command(0x38).wait(10ms).command(0x0C).strobe = {};
  bench.text("H");
  return bench.finish();
}

TEST(Waiver, StillCountsAndShowsButDoesNotFail) {
  const Result result = short_pulses({"E-High: rev A board"});
  EXPECT_EQ(result.verdict, Verdict::Pass);
  EXPECT_EQ(result.stats(Rule::EHigh)->failed, 2);
  EXPECT_EQ(result.stats(Rule::EHigh)->waived, 2);
  EXPECT_EQ(result.violations.at(0).severity, Severity::Waived);
  EXPECT_EQ(result.findings.at(0).waiver_reason, "rev A board");
  EXPECT_THAT(found_rules(result), testing::Not(testing::Contains("unused-waiver")));
}

TEST(Waiver, HoldsOnlyInItsWindowEndsIncluded) {
  const Result result = short_pulses({"e-high@40ms..40ms"});
  EXPECT_EQ(result.verdict, Verdict::Fail);
  EXPECT_EQ(result.stats(Rule::EHigh)->waived, 1);
  EXPECT_EQ(short_pulses({"e-high@..45ms", "e-high@45ms.."}).verdict, Verdict::Pass);
}

TEST(Waiver, IsReportedIfUnusedAndRefusedIfMisspelt) {
  EXPECT_THAT(finding_of(short_pulses({"busy"}), Rule::UnusedWaiver).first.message,
              testing::HasSubstr("busy is unused"));
  EXPECT_THAT([] { parse_waiver("e-hihg"); },
              testing::ThrowsMessage<Error>(testing::HasSubstr("'e-high'")));
  for (const char* bad : {"no-traffic", "busy@5ms", "busy@2ms..1ms", "busy@1..2"}) {
    EXPECT_THROW(parse_waiver(bad), Error) << bad;
  }
}

}  // namespace
}  // namespace lcdsim::test
