#include <lcdsim/sc_monitor.h>

#include <set>
#include <utility>

#include "models/base/quantities.h"
#include "models/systemc/sc_time.h"
#include "tb/api/embedded_judge.h"

namespace lcdsim {
namespace {

std::string message_type(Rule rule) { return "lcdsim/" + std::string(info(rule).id); }

sc_core::sc_severity sc_severity_of(Severity severity) {
  if (severity == Severity::Error) return sc_core::SC_ERROR;
  return severity == Severity::Waived ? sc_core::SC_INFO : sc_core::SC_WARNING;
}

}  // namespace

struct ScMonitor::Parts {
  Parts(Lcd& lcd, const CheckOptions& checks) : judge(lcd, checks) {}

  EmbeddedJudge judge;
  std::set<std::pair<Rule, Severity>> told;
  // A report's action may throw, so it is made from a process of its own and not inside the model.
  std::vector<Violation> untold;
  sc_core::sc_event found;
};

ScMonitor::ScMonitor(const sc_core::sc_module_name& name, ScLcd& lcd, const CheckOptions& checks)
    : sc_module(name), parts_(std::make_unique<Parts>(lcd.model(), checks)) {
  for (const RuleInfo& rule : all_rules()) {
    sc_core::sc_report_handler::set_actions(message_type(rule.rule).c_str(), sc_core::SC_ERROR,
                                            sc_core::SC_LOG | sc_core::SC_DISPLAY);
  }
  parts_->judge.judge().on_violation([this](const Violation& violation) {
    if (!parts_->told.emplace(violation.rule, violation.severity).second) return;
    parts_->untold.push_back(violation);
    if (sc_core::sc_get_status() == sc_core::SC_RUNNING)
      parts_->found.notify(sc_core::SC_ZERO_TIME);
  });
  SC_METHOD(tell);
  sensitive << parts_->found;
  dont_initialize();
}

ScMonitor::~ScMonitor() = default;

void ScMonitor::tell() {
  for (const Violation& violation : std::exchange(parts_->untold, {})) {
    const std::string text =
        std::string(name()) + ": at " + instant(violation.time) + ", " + violation.message;
    sc_core::sc_report_handler::report(sc_severity_of(violation.severity),
                                       message_type(violation.rule).c_str(), text.c_str(), "", 0);
  }
}

const Report& ScMonitor::finish() {
  const Report& report = parts_->judge.finish(sc_now(), name());
  tell();
  return report;
}

void ScMonitor::end_of_simulation() { finish(); }

}  // namespace lcdsim
