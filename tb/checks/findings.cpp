#include "tb/checks/findings.h"

#include <algorithm>
#include <tuple>

namespace lcdsim {
namespace {

bool same_kind(const Finding& finding, const Violation& violation, const std::string& reason) {
  const Violation& first = finding.first;
  if (info(first.rule).is_of_whole_run && first.message != violation.message) return false;
  return first.rule == violation.rule && first.cause == violation.cause &&
         first.severity == violation.severity && finding.waiver_reason == reason;
}

void merge(Finding& into, Finding from) {
  if (from.first.time < into.first.time && from.first.cause == into.first.cause)
    std::swap(into, from);
  into.count += from.count;
  into.pins |= from.pins;
  if (from.worst.shortfall() > into.worst.shortfall()) into.worst = from.worst;
  into.deciding_rate = std::max(into.deciding_rate, from.deciding_rate);
}

/// Whether `finding` can stand for one that follows from `rule`. A waived cause cannot stand for
/// an error, which would then fail the run unseen.
bool explains(const Finding& finding, Rule rule, const Violation& consequence) {
  const Violation& cause = finding.first;
  if (cause.rule != rule) return false;
  if (rule == consequence.rule) {
    return cause.cause == Cause::Plain && cause.severity == consequence.severity;
  }
  return cause.severity == Severity::Error && consequence.severity != Severity::Waived;
}

/// Whether `root`, which names the rules that it `explains`, can stand for a violation.
bool stands_for(const Finding& root, const RuleSet& explains, const Violation& consequence) {
  return explains[static_cast<std::size_t>(consequence.rule)] &&
         root.first.severity == Severity::Error && consequence.severity != Severity::Waived;
}

void absorb(Finding& cause, const Finding& consequence) {
  if (cause.first.rule == consequence.first.rule) return merge(cause, consequence);
  cause.consequences[consequence.first.rule] += consequence.count;
}

}  // namespace

Finding& Findings::add(const Violation& violation, const Site& site,
                       const std::string& waiver_reason) {
  const auto known = std::find_if(groups_.begin(), groups_.end(), [&](const Group& group) {
    return group.follows == site.follows && same_kind(group.finding, violation, waiver_reason);
  });
  Finding& finding = known != groups_.end() ? known->finding : start(violation, site).finding;
  finding.waiver_reason = waiver_reason;
  ++finding.count;
  finding.pins |= violation.pins;
  if (violation.shortfall() > finding.worst.shortfall()) finding.worst = violation;
  return finding;
}

Findings::Group& Findings::start(const Violation& violation, const Site& site) {
  Group& group = groups_.emplace_back();
  group.follows = site.follows;
  group.explains = site.explains;
  Finding& finding = group.finding;
  finding.first = finding.worst = violation;
  for (std::size_t i = changes_ - std::min(changes_, ring_.size()); i < changes_; ++i) {
    finding.wave.push_back(ring_[i % ring_.size()]);
  }
  const History& history = history_.at(static_cast<std::size_t>(site.controller));
  const Context* context = &history.front();
  for (const Context& earlier : history) {
    if (earlier.transfer && earlier.transfer->time == site.anchor) context = &earlier;
  }
  if (site.anchor && context->transfer && context->transfer->time >= *site.anchor) {
    finding.transfer = context->transfer;
    finding.previous = context->previous;
  } else {
    group.awaited = site.anchor;
  }
  return group;
}

std::vector<Finding> Findings::collect() const {
  // A cause may itself be marked as following from another, so those that others name go first.
  const auto rank = [&](const Group* group) {
    if (group->explains.any()) return -1;
    if (!group->follows) return 0;
    const Rule rule = group->finding.first.rule;
    const auto names_it = [&](const Group& other) { return other.follows == rule; };
    return rule != group->follows && std::any_of(groups_.begin(), groups_.end(), names_it) ? 1 : 2;
  };
  std::vector<const Group*> order;
  order.reserve(groups_.size());
  for (const Group& group : groups_) order.push_back(&group);
  std::stable_sort(order.begin(), order.end(), [&](auto* a, auto* b) { return rank(a) < rank(b); });

  std::vector<Finding> findings;
  for (const Group* group : order) {
    const Finding& finding = group->finding;
    if (!findings.empty() && stands_for(findings.front(), order.front()->explains, finding.first)) {
      findings.front().consequences[finding.first.rule] += finding.count;
      continue;
    }
    auto home = std::find_if(findings.begin(), findings.end(), [&](const Finding& other) {
      return group->follows && explains(other, *group->follows, finding.first);
    });
    if (home == findings.end()) {
      home = std::find_if(findings.begin(), findings.end(), [&](const Finding& other) {
        return same_kind(other, finding.first, finding.waiver_reason);
      });
    }
    if (home == findings.end()) {
      findings.push_back(finding);
    } else {
      absorb(*home, finding);
    }
  }
  std::stable_sort(findings.begin(), findings.end(), [](const Finding& a, const Finding& b) {
    return std::tie(a.first.severity, a.first.time) < std::tie(b.first.severity, b.first.time);
  });
  return findings;
}

void Findings::on_pins(Time time, const Pins& pins) {
  master_ = pins;
  record(time);
}

void Findings::on_drive(Time time, const Drive& drive) {
  drive_ = drive;
  record(time);
}

void Findings::record(Time time) {
  const PinChange change{time, resolve(master_, drive_, bus_)};
  ring_[changes_++ % ring_.size()] = change;
  for (Group& group : groups_) {
    if (group.changes_wanted == 0) continue;
    --group.changes_wanted;
    group.finding.wave.push_back(change);
  }
}

void Findings::on_transfer(const Transfer& transfer) {
  History& history = history_.at(static_cast<std::size_t>(transfer.controller));
  const Context last = history.front();
  const bool last_counts =
      last.transfer && last.transfer->access != Access::ReadStatus && !last.transfer->dropped;
  std::rotate(history.begin(), history.end() - 1, history.end());
  history.front() = {transfer, last_counts ? last.transfer : last.previous};
  for (Group& group : groups_) {
    if (!group.awaited || group.finding.first.controller != transfer.controller) continue;
    group.awaited.reset();
    group.finding.transfer = transfer;
    group.finding.previous = history.front().previous;
  }
}

}  // namespace lcdsim
