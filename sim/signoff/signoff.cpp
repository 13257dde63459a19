#include "sim/signoff/signoff.h"

#include <algorithm>
#include <functional>

#include "sim/signoff/plan.h"

namespace lcdsim {
namespace {

using Uses = std::vector<std::pair<std::string, bool>>;

/// The entry of `name`, which begins as `initial`.
bool& entry_of(Uses& uses, const std::string& name, bool initial) {
  const auto found =
      std::find_if(uses.begin(), uses.end(), [&](const auto& use) { return use.first == name; });
  return found != uses.end() ? found->second : uses.emplace_back(name, initial).second;
}

Uses rule_uses(const RunSummary& run) {
  Uses uses;
  for (const RunSummary::Measured& rule : run.rules)
    uses.emplace_back(info(rule.rule).id, rule.exercised);
  return uses;
}

}  // namespace

Verdict Signoff::verdict() const {
  const auto any = [&](SignoffRow::Status status) {
    return std::any_of(rows.begin(), rows.end(),
                       [&](const SignoffRow& row) { return row.status == status; });
  };
  if (any(SignoffRow::Status::Fail) || any(SignoffRow::Status::CannotRun)) return Verdict::Fail;
  return interrupted || any(SignoffRow::Status::Undecided) ? Verdict::Undecided : Verdict::Pass;
}

std::vector<Exercised> Signoff::coverage() const {
  // Only the corners count: a warm start or a random register makes traffic that nobody meant.
  const auto gather = [&](const std::string& kind,
                          const std::function<Uses(const RunSummary&)>& uses_of) {
    Uses all = uses_of(nominal);
    for (const SignoffRow& row : rows) {
      if (row.check != kCornerCheck || !row.run) continue;
      for (const auto& [name, used] : uses_of(*row.run)) entry_of(all, name, false) |= used;
    }
    Exercised exercised{kind, {}, {}};
    for (const auto& [name, used] : all) (used ? exercised.used : exercised.never).push_back(name);
    return exercised;
  };
  return {gather("instructions", &RunSummary::instructions), gather("modes", &RunSummary::modes),
          gather("rules", rule_uses)};
}

std::vector<std::pair<std::string, bool>> Signoff::drivable() const {
  Uses modules;
  for (const SignoffRow& row : rows) {
    if (row.check == kCornerCheck)
      entry_of(modules, row.module, true) &= row.status == SignoffRow::Status::Pass;
  }
  return modules.size() > 1 ? modules : Uses{};
}

}  // namespace lcdsim
