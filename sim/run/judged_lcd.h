// The model, the judge and the outputs of one run, put together. Every source of pins meets them
// here.
#pragma once

#include <memory>

#include "sim/output/outputs.h"
#include "sim/source/rule_check.h"
#include "tb/judge.h"

namespace lcdsim {

/// Adds what a source, or discovery, has found out to the subject's evidence.
void add_evidence(Subject& subject, const std::vector<RuleCheck>& checks);

class JudgedLcd {
 public:
  /// `outputs` must outlive it. Throws Error if the criteria cannot fit the module.
  JudgedLcd(LcdSetup setup, const Criteria& criteria, Outputs& outputs);

  /// Where the source puts its pins.
  const std::shared_ptr<Lcd>& lcd() const { return lcd_; }
  const Judge& judge() const { return judge_; }

  /// Ends the run. `subject` must hold all that the source has to add.
  Result finish(Time end, Subject subject);
  /// Prints and writes the result, and returns the verdict that it gave: never a pass after an
  /// interrupt. Throws Error.
  Verdict report(Result result, const DesignTrace& design_trace = {});

 private:
  std::shared_ptr<Lcd> lcd_;
  Judge judge_;
  Outputs& outputs_;
};

}  // namespace lcdsim
