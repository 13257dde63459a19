#include "tests/tb/causes.h"

namespace lcdsim::test {
namespace {

Result with_evidence(const std::vector<Evidence>& evidence, const Criteria& criteria = {},
                     const LcdSetup& setup = setup_for("WC1602A")) {
  Bench bench(setup, criteria);
  Subject subject;
  subject.evidence = evidence;
  return bench.judge.finish(bench.initialise().text("Hi").now, subject);
}

Criteria strictly(Criteria criteria = {}) {
  criteria.strict = true;
  return criteria;
}

TEST(Evidence, OfASourceIsAWarningInTheLedger) {
  const Result result = with_evidence({{Rule::Glitch, "E is gated", 1ms}, {Rule::ResetLevel}});
  EXPECT_CAUSES(result, {"glitch", Cause::Plain});
  EXPECT_EQ(result.verdict, Verdict::Pass);
  EXPECT_EQ(result.findings.at(0).first.time, 1ms);
  EXPECT_EQ(result.stats(Rule::Glitch)->warned, 1);
  EXPECT_EQ(result.stats(Rule::ResetLevel)->checked, 1);
}

TEST(Evidence, ReachesEveryRuleThatThePinsCannotShow) {
  for (const RuleInfo& rule : all_rules()) {
    if (!rule.is_of_whole_run) continue;
    EXPECT_CAUSES(with_evidence({{rule.rule, "it is broken"}}), {rule.id, Cause::Plain});
  }
}

TEST(Evidence, OfTheWholeRunIsAFindingForEachMessage) {
  const Result result = with_evidence({{Rule::Incomplete, "cut off"},
                                       {Rule::Incomplete, "has a gap"},
                                       {Rule::Incomplete, "cut off"}});
  ASSERT_EQ(result.findings.size(), 2);
  EXPECT_EQ(result.findings[0].first.message, "cut off");
  EXPECT_EQ(result.findings[0].count, 2);
  EXPECT_EQ(result.findings[1].first.message, "has a gap");
}

TEST(Strict, FailsAWarningUnlessItIsWaived) {
  const std::vector<Evidence> cut = {{Rule::Incomplete, "cut off"}};
  EXPECT_EQ(with_evidence({}, strictly()).verdict, Verdict::Pass);
  EXPECT_EQ(with_evidence(cut, strictly()).verdict, Verdict::Fail);
  EXPECT_EQ(with_evidence(cut, strictly()).stats(Rule::Incomplete)->errors(), 1);
  EXPECT_EQ(with_evidence(cut, strictly(waiving("incomplete"))).verdict, Verdict::Pass);
}

TEST(UnusedWaiver, IsAWarningThatNamesItsWindowAndMayBeWaived) {
  const auto message = [](const char* waiver) {
    return finding_of(with_evidence({}, waiving(waiver)), Rule::UnusedWaiver).first.message;
  };
  EXPECT_THAT(message("busy"), testing::EndsWith("nothing broke that rule"));
  EXPECT_THAT(message("busy@..1ms"), testing::EndsWith("in its window"));
  EXPECT_THAT(message("busy@1ms.."), testing::EndsWith("in its window"));
  Criteria criteria = strictly(waiving("busy"));
  EXPECT_EQ(with_evidence({}, criteria).verdict, Verdict::Fail);
  criteria.waivers.push_back(parse_waiver("unused-waiver"));
  EXPECT_EQ(with_evidence({}, criteria).verdict, Verdict::Pass);
}

TEST(Rating, WarnsOfASupplyOutsideTheModulesRange) {
  EXPECT_CAUSES(with_evidence({}, {}, setup_for("WH1602B", Bus::Parallel8, 3.3)),
                {"rating", Cause::Plain});
  EXPECT_EQ(with_evidence({}).stats(Rule::Rating)->checked, 1);
}

}  // namespace
}  // namespace lcdsim::test
