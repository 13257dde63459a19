#include "tb/rules.h"

#include <array>

#include <lcdsim/error.h>

#include "models/base/pin_names.h"
#include "models/base/text.h"

namespace lcdsim {

std::string_view severity_name(Severity severity) {
  constexpr std::array<std::string_view, 4> kNames = {"error", "warning", "waived", "undecided"};
  return kNames[static_cast<std::size_t>(severity)];
}

const RuleInfo& info(Rule rule) { return all_rules()[static_cast<std::size_t>(rule)]; }

std::vector<std::string> rule_ids() {
  std::vector<std::string> ids;
  for (const RuleInfo& rule : all_rules()) ids.emplace_back(rule.id);
  return ids;
}

Rule parse_rule(std::string_view id) {
  for (const RuleInfo& rule : all_rules()) {
    if (rule.id == lowercase(trimmed(id))) return rule.rule;
  }
  const std::string hint = did_you_mean(id, rule_ids());
  throw Error("there is no rule " + in_quotes(id) +
              (hint.empty() ? "; `lcdsim explain` lists them" : hint));
}

bool applies(Rule rule, const Corner& corner) {
  const RuleInfo& about = info(rule);
  if (about.timing && !corner.limits[*about.timing]) return false;
  if (rule == Rule::BusWidth) return corner.bus != Bus::Parallel8;
  if (rule == Rule::Contention) return corner.bus != Bus::Spi;
  switch (about.scope) {
    case Scope::Parallel: return has_enable(corner.bus);
    case Scope::I2c: return is_i2c(corner.bus);
    case Scope::Spi: return corner.bus == Bus::Spi;
    case Scope::Serial: return corner.interface() != nullptr;
    default: return true;
  }
}

}  // namespace lcdsim
