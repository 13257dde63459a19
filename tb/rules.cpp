#include "tb/rules.h"

#include <array>

#include <lcdsim/error.h>

#include "models/base/pin_names.h"
#include "models/base/text.h"
#include "tb/rule_table/tables.h"

namespace lcdsim {

std::string_view severity_name(Severity severity) {
  constexpr std::array<std::string_view, 4> kNames = {"error", "warning", "waived", "undecided"};
  return kNames[static_cast<std::size_t>(severity)];
}

RuleInfo& RuleInfo::fix(Cause cause, std::string_view text, std::string_view alternative) {
  return fix({Fix{cause, text, alternative}});
}

RuleInfo& RuleInfo::fix(const std::vector<Fix>& shared) {
  fixes.insert(fixes.end(), shared.begin(), shared.end());
  return *this;
}

RuleInfo& RuleInfo::held_against(std::vector<Timing> limits) {
  timings = std::move(limits);
  return *this;
}

RuleInfo& RuleInfo::warns() {
  severity = Severity::Warning;
  return *this;
}

RuleInfo& RuleInfo::at_most() {
  is_maximum = true;
  return *this;
}

RuleInfo& RuleInfo::undrawn() {
  is_drawn = false;
  return *this;
}

RuleInfo& RuleInfo::quiet() {
  is_quiet = true;
  return *this;
}

RuleInfo& RuleInfo::of_whole_run() {
  is_of_whole_run = true;
  return quiet().undrawn();
}

RuleInfo& RuleInfo::only_where(bool (*test)(const Corner&)) {
  applies_to = test;
  return *this;
}

RuleInfo& RuleInfo::needs(std::string_view missing, bool (*has_it)(const LcdSetup&)) {
  lack = missing;
  can_check = has_it;
  return *this;
}

RuleInfo& RuleInfo::unwaivable(std::string_view because) {
  unwaivable_because = because;
  return *this;
}

const Fix* RuleInfo::fix_for(Cause cause) const {
  for (const Cause wanted : {cause, Cause::Plain}) {
    for (const Fix& known : fixes) {
      if (known.cause == wanted) return &known;
    }
  }
  return nullptr;
}

const std::vector<RuleInfo>& all_rules() {
  static const std::vector<RuleInfo> kRules = [] {
    std::vector<RuleInfo> rules;
    for (const auto table : {controller_rules, serial_rules, outcome_rules, source_rules}) {
      for (RuleInfo& rule : table()) rules.push_back(std::move(rule));
    }
    return rules;
  }();
  return kRules;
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
  if (about.applies_to != nullptr && !about.applies_to(corner)) return false;
  switch (about.scope) {
    case Scope::Parallel: return has_enable(corner.bus);
    case Scope::I2c: return is_i2c(corner.bus);
    case Scope::Spi: return is_spi(corner.bus);
    case Scope::Serial: return corner.interface() != nullptr;
    default: return true;
  }
}

std::string_view lack_of(Rule rule, const LcdSetup& setup) {
  const RuleInfo& about = info(rule);
  return about.can_check != nullptr && about.can_check(setup) ? "" : about.lack;
}

}  // namespace lcdsim
