#include "sim/signoff/row.h"

#include <fmt/core.h>

#include "models/base/quantities.h"
#include "models/base/text.h"

namespace lcdsim {

void settle(SignoffRow& row, RunSummary run) {
  if (!run.verdict) {
    row.status = SignoffRow::Status::CannotRun;
    row.detail = run.trouble.substr(0, run.trouble.find('\n'));
  } else if (row.needs_two_enables && run.pin_names[static_cast<std::size_t>(Pin::E2)].empty()) {
    row.status = SignoffRow::Status::Skipped;
    row.detail = "the design has no second enable";
  } else if (run.verdict == Verdict::Fail) {
    row.status = SignoffRow::Status::Fail;
    std::vector<std::string> ids;
    for (const auto& [rule, message] : run.errors) {
      if (ids.empty() || ids.back() != info(rule).id) ids.emplace_back(info(rule).id);
    }
    row.detail = join(ids, ", ");
  } else if (run.passed()) {
    row.status = SignoffRow::Status::Pass;
    if (const RunSummary::Measured* rule = run.tightest()) {
      row.detail = fmt::format("tightest: {}, margin {}", info(rule->rule).id,
                               rounded(rule->margin.value_or(Time{})));
    }
  } else {
    row.status = SignoffRow::Status::Undecided;
    row.detail = run.undecided.empty() ? "it was stopped early" : run.undecided.front().second;
  }
  row.run = std::move(run);
}

void settle_engines(SignoffRow& row, RunSummary run) {
  if (!run.engine) return settle(row, std::move(run));
  row.detail = run.engine->reason;
  if (run.engine->name == engine_choice_name(EngineChoice::Fast)) {
    row.status = run.engine->confirmed ? SignoffRow::Status::Pass : SignoffRow::Status::Skipped;
    return;
  }
  row.status = SignoffRow::Status::Fail;
  row.detail += "; sign off with --engine reference";
  run.errors.clear();  // They are not what this row is about.
  row.run = std::move(run);
}

}  // namespace lcdsim
