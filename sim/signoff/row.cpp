#include "sim/signoff/row.h"

#include <fmt/core.h>

#include "models/base/quantities.h"

namespace lcdsim {
namespace {

/// The message that ended a run, without its prefix.
std::string complaint(const std::string& messages) {
  constexpr std::string_view kPrefix = "lcdsim: error: ";
  const std::size_t start = messages.rfind(kPrefix);
  const std::string text = messages.substr(start == std::string::npos ? 0 : start + kPrefix.size());
  return text.substr(0, text.find('\n'));
}

}  // namespace

void settle(SignoffRow& row, ChildRun run) {
  if (!run.verdict) {
    row.status = SignoffRow::Status::CannotRun;
    row.detail = complaint(run.messages);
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
    if (const ChildRun::Measured* rule = run.tightest()) {
      row.detail = fmt::format("tightest: {}, margin {}", info(rule->rule).id,
                               rounded(rule->margin.value_or(Time{})));
    }
  }
  row.run = std::move(run);
}

}  // namespace lcdsim
