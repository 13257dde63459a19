#include "tb/report/summary.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "models/base/quantities.h"
#include "models/base/text.h"
#include "tb/describe.h"
#include "tb/report/advice.h"

namespace lcdsim {
namespace {

/// A clean report leaves out the rules that are named only when they are broken.
bool is_listed(const RuleStats& stats) {
  return !info(stats.rule).is_quiet || stats.failed != 0 || stats.undecided != 0;
}

/// "3 failed", "2 waived, 5 undecided"; nothing if every check passed.
std::string exceptions(const RuleStats& stats) {
  std::vector<std::string> parts;
  const auto add = [&](std::uint64_t count, std::string_view what) {
    if (count != 0) parts.push_back(fmt::format("{} {}", count, what));
  };
  add(stats.errors(), "failed");
  add(stats.warned, "warned");
  add(stats.waived, "waived");
  add(stats.undecided, "undecided");
  return join(parts, ", ");
}

std::string margin_text(Time margin) {
  return (margin < Time{} ? "-" : "+") + rounded(std::chrono::abs(margin));
}

/// What a list of rules says of one, in brackets.
std::string aside_for(const RuleStats& stats, const Result& result) {
  const RuleStatus status = status_of(stats, result);
  if (status == RuleStatus::NotChecked)
    return fmt::format(" ({})", lack_of(stats.rule, result.setup));
  if (status == RuleStatus::Passed || status == RuleStatus::NotExercised) return "";
  const std::uint64_t count = status == RuleStatus::Undecided ? stats.undecided : stats.failed;
  return fmt::format(" ({} of {})", count, stats.checked);
}

}  // namespace

RuleStatus status_of(const RuleStats& stats, const Result& result) {
  if (stats.errors() != 0) return RuleStatus::Failed;
  if (stats.warned != 0) return RuleStatus::Warned;
  if (stats.undecided != 0) return RuleStatus::Undecided;
  if (stats.waived != 0) return RuleStatus::Waived;
  if (stats.checked != 0) return RuleStatus::Passed;
  return lack_of(stats.rule, result.setup).empty() ? RuleStatus::NotExercised
                                                   : RuleStatus::NotChecked;
}

Label status_label(RuleStatus status) {
  switch (status) {
    case RuleStatus::Passed: return {"passed", Tone::Good};
    case RuleStatus::Failed: return {"failed", Tone::Bad};
    case RuleStatus::Warned: return {"warned", Tone::Caution};
    case RuleStatus::Waived: return {"waived", Tone::Hint};
    case RuleStatus::Undecided: return {"undecided", Tone::Caution};
    case RuleStatus::NotExercised: return {"never exercised", Tone::Faint};
    case RuleStatus::NotChecked: break;
  }
  return {"not checked", Tone::Faint};
}

Label verdict_label(Verdict verdict) {
  if (verdict == Verdict::Pass) return {"PASS", Tone::Good};
  return verdict == Verdict::Fail ? Label{"FAIL", Tone::Bad} : Label{"UNDECIDED", Tone::Caution};
}

Tone tone_of(Severity severity) {
  if (severity == Severity::Error) return Tone::Bad;
  return severity == Severity::Waived ? Tone::Hint : Tone::Caution;
}

std::string run_title(const Result& result) {
  const Corner& corner = result.setup.corner;
  const auto& sample_rate = result.setup.sample_rate;
  return fmt::format("{}{} ({}, {:g} V, {}{})",
                     result.subject.name.empty() ? "" : result.subject.name + " on ",
                     corner.module.name, bus_name(corner.bus), corner.vdd, to_string(corner.fosc),
                     sample_rate ? ", sampled at " + to_string(*sample_rate) : "");
}

std::string run_totals(const Result& result) {
  std::map<Severity, std::uint64_t> findings;
  for (const Finding& finding : result.findings) ++findings[finding.first.severity];

  std::vector<std::string> parts;
  if (result.subject.interrupted) parts.emplace_back("stopped early");
  for (const auto& [severity, count] : findings) {
    if (severity == Severity::Waived) {
      parts.push_back(fmt::format("{} waived", count));
    } else if (severity == Severity::Undecided) {
      parts.push_back(counted(count, "rule") + " left open");
    } else {
      parts.push_back(counted(count, severity_name(severity)));
    }
  }
  return fmt::format("{}{}{} in {}", join(parts, ", "), parts.empty() ? "" : "; ",
                     counted(result.transfers, "transfer"), rounded(result.end));
}

std::string origin_text(const Limit& limit) {
  const std::string origin(origin_name(limit.origin));
  return limit.symbol.empty() ? origin : origin + " " + limit.symbol;
}

bool has_margin(const RuleStats& stats) { return is_listed(stats) && stats.margin().has_value(); }

Table margin_table(const Result& result) {
  Table table;
  table.columns = {
      {"rule"}, {"checks", true}, {"worst", true}, {"limit", true}, {"margin", true}, {"origin"},
      {""}};
  for (const RuleStats& stats : result.rules) {
    if (!has_margin(stats)) continue;
    const Tone tone = status_label(status_of(stats, result)).tone;
    table.rows.push_back({{std::string(info(stats.rule).id)},
                          {std::to_string(stats.checked)},
                          {rounded(*stats.worst)},
                          {rounded(stats.limit->value)},
                          {margin_text(*stats.margin()), tone},
                          {origin_text(*stats.limit), Tone::Faint},
                          {exceptions(stats), tone}});
  }
  return table;
}

std::vector<std::pair<Label, std::string>> unmeasured_rules(const Result& result) {
  std::map<RuleStatus, std::string> by_status;
  for (const RuleStats& stats : result.rules) {
    if (has_margin(stats) || !is_listed(stats)) continue;
    std::string& list = by_status[status_of(stats, result)];
    list.append(list.empty() ? "" : ", ")
        .append(info(stats.rule).id)
        .append(aside_for(stats, result));
  }
  std::vector<std::pair<Label, std::string>> lists;
  lists.reserve(by_status.size());
  for (const auto& [status, list] : by_status) lists.emplace_back(status_label(status), list);
  return lists;
}

std::string rate_text(Frequency rate) {
  std::int64_t unit = 1;
  while (rate.in_millihertz() / unit >= 1000) unit *= 10;
  return to_string(Frequency::millihertz((rate.in_millihertz() + unit - 1) / unit * unit));
}

std::string finding_heading(const Violation& violation) {
  return fmt::format("{}[{}]", severity_name(violation.severity), info(violation.rule).id);
}

std::string finding_place(const Finding& finding, const Result& result) {
  if (info(finding.first.rule).is_of_whole_run) return {};
  std::string text = "at " + instant(finding.first.time);
  if (finding.transfer) {
    text += ", " + describe_doing(*finding.transfer, result.setup.corner.module);
  }
  if (finding.count > 1) text += fmt::format("; {} more like it", finding.count - 1);
  if (finding.first.severity != Severity::Undecided &&
      finding.worst.shortfall() > finding.first.shortfall()) {
    text += ", the worst off by " + rounded(finding.worst.shortfall());
  }
  return text;
}

std::vector<std::pair<std::string, std::string>> finding_remarks(const Finding& finding,
                                                                 const Result& result) {
  std::vector<std::pair<std::string, std::string>> remarks;
  std::vector<std::string> consequences;
  for (const auto& [rule, count] : finding.consequences) {
    consequences.push_back(fmt::format("{} ({})", info(rule).id, count));
  }
  if (!consequences.empty()) remarks.emplace_back("also breaks", join(consequences, ", "));
  if (!finding.waiver_reason.empty()) remarks.emplace_back("reason", finding.waiver_reason);
  if (finding.first.severity != Severity::Undecided) {
    remarks.emplace_back("fix", advice(finding, result));
    const Fix* fix = info(finding.first.rule).fix_for(finding.first.cause);
    if (fix != nullptr && !fix->alternative.empty()) remarks.emplace_back("or", fix->alternative);
  } else if (finding.deciding_rate) {
    remarks.emplace_back("to decide", "sample at " + rate_text(*finding.deciding_rate));
  }
  return remarks;
}

std::string raw_transfer(const Transfer& transfer, const Module& module) {
  const bool is_data = transfer.access == Access::WriteData || transfer.access == Access::ReadData;
  return fmt::format("{}{} {} {:02X}",
                     module.controllers() > 1 ? fmt::format("E{} ", transfer.controller + 1) : "",
                     is_read(transfer.access) ? "rd" : "wr", is_data ? "data" : "ctrl",
                     transfer.recorded.value_or(transfer.byte));
}

}  // namespace lcdsim
