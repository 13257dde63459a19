#include "tb/api/embedded_judge.h"

#include <lcdsim/error.h>

#include "tb/report/json.h"
#include "tb/report/terminal.h"

namespace lcdsim {
namespace {

Criteria criteria_of(const CheckOptions& checks) {
  Criteria criteria;
  criteria.expected_rows = checks.expect;
  criteria.strict = checks.strict;
  criteria.edge = checks.edge;
  if (checks.edge && (*checks.edge < Time{} || *checks.edge > std::chrono::seconds(1))) {
    throw Error("the edge is a rise and fall time, from 0 to 1 s");
  }
  for (const std::string& waiver : checks.waive) criteria.waivers.push_back(parse_waiver(waiver));
  return criteria;
}

Report report_of(const Result& result) {
  Report report;
  report.passed = result.verdict == Verdict::Pass;
  report.screen = result.screen.text();
  report.transfers = result.transfers;
  for (const Finding& finding : result.findings) {
    const Violation& first = finding.first;
    report.findings.push_back({std::string(info(first.rule).id),
                               std::string(severity_name(first.severity)), first.time,
                               finding.count, finding_text(finding, result, {})});
  }
  report.text = terminal_report(result, {});
  report.json = json_report(result);
  return report;
}

}  // namespace

EmbeddedJudge::EmbeddedJudge(Lcd& lcd, const CheckOptions& checks)
    : judge_(lcd, criteria_of(checks)) {}

const Report& EmbeddedJudge::finish(Time end, const std::string& name) {
  if (!report_) {
    Subject subject;
    subject.name = name;
    report_ = report_of(judge_.finish(end, subject));
  }
  return *report_;
}

}  // namespace lcdsim
