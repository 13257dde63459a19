#include "tb/checks/ledger.h"

#include <algorithm>

#include <fmt/core.h>

#include "models/base/quantities.h"
#include "tb/describe.h"

namespace lcdsim {
namespace {

Violation violation_of(Rule rule, std::string message, std::string detail = {}) {
  Violation violation;
  violation.rule = rule;
  violation.message = std::move(message);
  violation.detail = std::move(detail);
  return violation;
}

}  // namespace

Ledger::Ledger(const LcdSetup& setup, const Criteria& criteria, Findings& findings)
    : setup_(&setup), waivers_(criteria.waivers), strict_(criteria.strict), findings_(&findings) {
  for (const RuleInfo& about : all_rules()) {
    RuleStats& stats = account(about.rule).stats;
    stats.rule = about.rule;
    if (about.timing) stats.limit = setup.corner.limits[*about.timing];
  }
}

/// Counts a check, unless it is the other controller's view of the very same edges.
bool Ledger::count(Rule rule, const Site& site, std::optional<Time> from) {
  Account& entry = account(rule);
  const bool repeated = entry.stats.checked != 0 && entry.last_site.time == site.time &&
                        entry.last_from == from && entry.last_site.controller != site.controller;
  entry.last_site = site;
  entry.last_from = from;
  if (!repeated) ++entry.stats.checked;
  return !repeated;
}

Outcome Ledger::measure(Rule rule, std::optional<Time> from, const Site& site) {
  const RuleInfo& about = info(rule);
  const std::optional<Limit>& limit = setup_->corner.limits[about.timing.value()];
  if (limit && from) return measure(rule, *from, site, *limit, about.broken);
  if (limit) pass(rule, site);
  return Outcome::Met;
}

Outcome Ledger::measure(Rule rule, Time from, const Site& site, const Limit& limit,
                        std::string_view broken) {
  const Time measured = site.time - from;
  const bool is_maximum = info(rule).is_maximum;
  const std::optional<Frequency> rate = site.exact ? std::nullopt : setup_->sample_rate;
  const Outcome outcome = compare(measured, limit.value, is_maximum, rate);
  const bool is_new = count(rule, site, from);

  RuleStats& stats = account(rule).stats;
  const Time margin = is_maximum ? limit.value - measured : measured - limit.value;
  if (margin < stats.margin().value_or(Time::max())) {
    stats.worst = measured;
    stats.limit = limit;
  }
  // What would only be a warning must not leave the verdict undecided.
  const bool is_mere_doubt =
      outcome == Outcome::Undecided && info(rule).severity == Severity::Warning;
  if (outcome == Outcome::Met || is_mere_doubt || !is_new) return outcome;

  Violation violation = violation_of(
      rule, fmt::format(fmt::runtime(broken), datasheet_name(site.pins), to_string(measured)) +
                demand(rule, limit));
  violation.measured = measured;
  violation.limit = limit;
  Finding& finding = record(std::move(violation), site, outcome);
  if (outcome == Outcome::Undecided && rate) {
    const std::optional needed = deciding_rate(measured, limit.value, *rate);
    finding.deciding_rate = std::max(finding.deciding_rate, needed);
  }
  return outcome;
}

std::string Ledger::demand(Rule rule, const Limit& limit) const {
  const Corner& corner = setup_->corner;
  const bool is_serial = info(rule).scope == Scope::I2c || info(rule).scope == Scope::Spi;
  return fmt::format("; {} {} {}{}{}", is_serial ? corner.serial_chip() : corner.module.name,
                     info(rule).is_maximum ? "allows" : "needs", to_string(limit.value),
                     limit.scaled_to ? " at " + to_string(*limit.scaled_to) : "", citation(limit));
}

void Ledger::pass(Rule rule, const Site& site) { count(rule, site, Time::min()); }

void Ledger::fail(Rule rule, const Site& site, std::string message, std::string detail) {
  if (!count(rule, site)) return;
  record(violation_of(rule, std::move(message), std::move(detail)), site, Outcome::Broken);
}

void Ledger::leave_undecided(Rule rule, const Site& site, std::string message) {
  if (count(rule, site)) record(violation_of(rule, std::move(message)), site, Outcome::Undecided);
}

Finding& Ledger::record(Violation violation, const Site& site, Outcome outcome) {
  const bool broken = outcome == Outcome::Broken;
  violation.severity =
      broken ? site.severity.value_or(info(violation.rule).severity) : Severity::Undecided;
  if (strict_ && violation.severity == Severity::Warning) violation.severity = Severity::Error;
  violation.cause = broken ? site.cause : Cause::Plain;
  violation.time = site.time;
  violation.pins = site.pins;
  violation.controller = site.controller;

  const auto waiver = std::find_if(waivers_.begin(), waivers_.end(), [&](const Waiver& candidate) {
    return candidate.rule == violation.rule && candidate.from <= site.time &&
           site.time <= candidate.to;
  });
  const bool waived = waiver != waivers_.end();
  if (waived) {
    ++waiver->used;
    violation.severity = Severity::Waived;
  }

  Account& entry = account(violation.rule);
  ++(broken ? entry.stats.failed : entry.stats.undecided);
  if (broken && waived) ++entry.stats.waived;
  if (violation.severity == Severity::Warning) ++entry.stats.warned;
  int& kept = entry.kept[static_cast<std::size_t>(violation.severity)];
  if (broken && kept < kKeptViolations) {
    ++kept;
    violations_.push_back(violation);
  }
  for (const auto& handler : handlers_) handler(violation);
  return findings_->add(violation, site, waived ? waiver->reason : "");
}

bool Ledger::has_error(Rule rule) const {
  return accounts_[static_cast<std::size_t>(rule)].stats.errors() != 0;
}

bool Ledger::has_errors() const {
  return std::any_of(accounts_.begin(), accounts_.end(),
                     [this](const Account& entry) { return has_error(entry.stats.rule); });
}

std::optional<Rule> Ledger::first_with_error(const std::vector<Rule>& rules) const {
  for (const Rule rule : rules) {
    if (has_error(rule)) return rule;
  }
  return std::nullopt;
}

void Ledger::note_window(Pin pin, std::optional<Time> PinWindow::*side, Time interval) {
  std::optional<Time>& least = windows_[pin].*side;
  least = std::min(least.value_or(interval), interval);
}

void Ledger::on_violation(std::function<void(const Violation&)> handler) {
  handlers_.push_back(std::move(handler));
}

void Ledger::report(Result& result) const {
  for (const Account& entry : accounts_) {
    if (applies(entry.stats.rule, setup_->corner)) result.rules.push_back(entry.stats);
  }
  result.violations = violations_;
  std::stable_sort(result.violations.begin(), result.violations.end(),
                   [](const Violation& a, const Violation& b) { return a.time < b.time; });
  result.waivers = waivers_;
  result.windows = windows_;
}

}  // namespace lcdsim
