#include "sim/run/judged_lcd.h"

#include "sim/run/setup_comment.h"
#include "sim/support/interrupt.h"

namespace lcdsim {

void add_evidence(Subject& subject, const std::vector<RuleCheck>& checks) {
  for (const RuleCheck& check : checks) {
    subject.evidence.push_back(
        {parse_rule(check.rule), check.message, check.time, Cause::Plain, check.detail});
  }
}

JudgedLcd::JudgedLcd(LcdSetup setup, const Criteria& criteria, Outputs& outputs)
    : lcd_(std::make_shared<Lcd>(std::move(setup))), judge_(*lcd_, criteria), outputs_(outputs) {
  outputs.attach(*lcd_, judge_);
}

Result JudgedLcd::finish(Time end, Subject subject) {
  subject.interrupted = interrupted();
  return judge_.finish(end, std::move(subject));
}

Verdict JudgedLcd::report(Result result, const DesignTrace& design_trace) {
  begin_report();
  if (interrupted()) {
    result.subject.interrupted = true;
    if (result.verdict == Verdict::Pass) result.verdict = Verdict::Undecided;
  }
  outputs_.finish(result, {setup_comment(result.setup), design_trace});
  return result.verdict;
}

}  // namespace lcdsim
