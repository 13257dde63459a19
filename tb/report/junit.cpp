#include "tb/report/junit.h"

#include <fmt/core.h>

#include <algorithm>

#include "models/base/quantities.h"
#include "models/base/text.h"
#include "tb/describe.h"
#include "tb/report/summary.h"
#include "tb/report/terminal.h"
#include "tb/report/xml.h"

namespace lcdsim {
namespace {

using Outcome = TestCase::Outcome;

void add_case(pugi::xml_node suite, const std::string& suite_name, const TestCase& test) {
  const pugi::xml_node node = add_element(
      suite, "testcase", {{"classname", suite_name}, {"name", test.name}, {"time", "0"}});
  if (test.outcome == Outcome::Failed || test.outcome == Outcome::Error) {
    // GitLab shows only the body, and Jenkins the message first.
    add_element(node, test.outcome == Outcome::Failed ? "failure" : "error",
                {{"message", test.message}, {"type", test.name}},
                test.detail.empty() ? test.message : test.detail);
    return;
  }
  if (test.outcome == Outcome::Skipped) add_element(node, "skipped", {{"message", test.message}});
  if (!test.detail.empty()) add_element(node, "system-out", {}, test.detail);
}

Outcome outcome_of(RuleStatus status) {
  switch (status) {
    case RuleStatus::Failed: return Outcome::Failed;
    case RuleStatus::Passed:
    case RuleStatus::Warned:
    case RuleStatus::Waived: return Outcome::Passed;
    default: return Outcome::Skipped;
  }
}

TestCase rule_case(const RuleStats& stats, const Result& result) {
  const RuleStatus status = status_of(stats, result);
  TestCase test{std::string(info(stats.rule).id), outcome_of(status)};
  for (const Finding& finding : result.findings) {
    if (finding.first.rule != stats.rule && finding.consequences.count(stats.rule) == 0) continue;
    if (test.message.empty()) test.message = finding.first.message;
    test.detail += finding_text(finding, result, Style{});
  }
  if (test.outcome == Outcome::Skipped || test.message.empty()) {
    test.message = status_label(status).text;
  }
  if (has_margin(stats)) {
    test.detail +=
        fmt::format("{}; worst {}, limit {}{}\n", counted(stats.checked, "check"),
                    to_string(*stats.worst), to_string(stats.limit->value), citation(*stats.limit));
  }
  return test;
}

}  // namespace

std::string junit_suite(const std::string& name, const std::vector<TestCase>& cases) {
  const auto count = [&](Outcome outcome) {
    return std::to_string(std::count_if(
        cases.begin(), cases.end(), [&](const TestCase& test) { return test.outcome == outcome; }));
  };
  // Times are zero so that the same run gives the same file.
  Attributes totals = {{"name", name},
                       {"tests", std::to_string(cases.size())},
                       {"failures", count(Outcome::Failed)},
                       {"errors", count(Outcome::Error)},
                       {"time", "0"}};
  pugi::xml_document document;
  const pugi::xml_node suites = add_element(document, "testsuites", totals);
  totals.emplace_back("skipped", count(Outcome::Skipped));
  const pugi::xml_node suite = add_element(suites, "testsuite", totals);
  for (const TestCase& test : cases) add_case(suite, name, test);
  return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n" + xml_text(suites, pugi::format_indent);
}

std::string junit_report(const Result& result) {
  std::vector<TestCase> cases;
  for (const RuleStats& stats : result.rules) cases.push_back(rule_case(stats, result));
  if (result.subject.interrupted) {
    cases.push_back({"run", Outcome::Error, "stopped early, at " + instant(result.end)});
  }
  // Jenkins takes the last dot of a class name as the end of its package.
  std::string title = run_title(result);
  std::replace(title.begin(), title.end(), '.', '_');
  return junit_suite("lcdsim." + title, cases);
}

}  // namespace lcdsim
