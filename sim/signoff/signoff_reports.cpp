#include "sim/signoff/signoff_reports.h"

#include <algorithm>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "models/base/quantities.h"
#include "models/base/text.h"
#include "tb/report/github.h"
#include "tb/report/html/page.h"
#include "tb/report/junit.h"
#include "tb/report/summary.h"
#include "tb/report/terminal.h"

namespace lcdsim {
namespace {

using RowStatus = SignoffRow::Status;

Label label_of(RowStatus status) {
  switch (status) {
    case RowStatus::Pass: return {"pass", Tone::Good};
    case RowStatus::Fail: return {"fail", Tone::Bad};
    case RowStatus::Info: return {"info", Tone::Hint};
    case RowStatus::Skipped: return {"skipped", Tone::Faint};
    case RowStatus::Undecided: return {"undecided", Tone::Caution};
    case RowStatus::NotRun: return {"not-run", Tone::Caution};
    default: return {"error", Tone::Bad};
  }
}

bool has_failed(const SignoffRow& row) {
  return row.status == RowStatus::Fail || row.status == RowStatus::CannotRun;
}

std::string title_of(const Signoff& signoff) {
  return fmt::format("sign-off of {} on {}", signoff.nominal.subject, signoff.scope);
}

std::string name_of(const SignoffRow& row) {
  return fmt::format("{}: {}, {}", row.check, row.module, row.condition);
}

std::string totals_of(const Signoff& signoff) {
  std::vector<std::string> parts;
  const auto add = [&](RowStatus status, const char* word) {
    const auto count = std::count_if(signoff.rows.begin(), signoff.rows.end(),
                                     [&](const SignoffRow& row) { return row.status == status; });
    if (count != 0) parts.push_back(fmt::format("{} {}", count, word));
  };
  add(RowStatus::Fail, "failed");
  add(RowStatus::CannotRun, "could not run");
  add(RowStatus::Undecided, "undecided");
  add(RowStatus::Pass, "passed");
  add(RowStatus::Skipped, "skipped");
  add(RowStatus::NotRun, "not run");
  if (signoff.interrupted) parts.emplace_back("interrupted");
  return parts.empty() ? "no row that could fail is in this shard" : join(parts, ", ");
}

std::vector<std::string> finding_lines(Severity severity, const RunSummary::Messages& findings) {
  std::vector<std::string> lines;
  for (const auto& [rule, message] : findings) {
    lines.push_back(fmt::format("{}[{}]: {}", severity_name(severity), info(rule).id, message));
  }
  return lines;
}

/// Why a row failed, a line each, and last the command that repeats it.
std::vector<std::string> failure_lines(const SignoffRow& row) {
  const RunSummary& run = row.run.value();
  std::vector<std::string> lines = finding_lines(Severity::Error, run.errors);
  if (lines.empty()) lines.push_back(row.detail);
  lines.push_back(run.command());
  return lines;
}

Table table_of(const Signoff& signoff) {
  Table table{{{"check"}, {"module"}, {"condition"}, {"result"}, {"detail"}}, {}};
  for (const SignoffRow& row : signoff.rows) {
    table.rows.push_back(
        {{row.check}, {row.module}, {row.condition}, label_of(row.status), {row.detail}});
  }
  const auto bound = [](std::optional<Time> time) { return time ? rounded(*time) : "unmeasured"; };
  for (const Skew& skew : signoff.skews) {
    table.rows.push_back(
        {{"skew"},
         {},
         {skew.pin + " against " + skew.strobe},
         label_of(RowStatus::Info),
         {fmt::format("may be early by {}, late by {}", bound(skew.early), bound(skew.late))}});
  }
  return table;
}

/// What follows the table: the nominal run's warnings, the modules that can be driven, and the
/// coverage.
std::vector<std::pair<Label, std::string>> remarks_of(const Signoff& signoff) {
  std::vector<std::pair<Label, std::string>> remarks;
  const auto add = [&](const Label& label, const std::vector<std::string>& names) {
    if (!names.empty()) remarks.emplace_back(label, join(names, ", "));
  };
  for (const auto& [rule, message] : signoff.nominal.warnings) {
    add({fmt::format("warning[{}]", info(rule).id), Tone::Caution}, {message});
  }
  std::array<std::vector<std::string>, 2> modules;
  for (const auto& [module, passes] : signoff.drivable()) modules[passes ? 1 : 0].push_back(module);
  add({"can drive", Tone::Good}, modules[1]);
  add({"cannot drive", Tone::Bad}, modules[0]);
  for (const Exercised& exercised : signoff.coverage()) {
    add({exercised.kind + " exercised", Tone::Faint}, exercised.used);
    add({exercised.kind + " never exercised", Tone::Caution}, exercised.never);
  }
  return remarks;
}

}  // namespace

std::string signoff_terminal(const Signoff& signoff, const Style& style) {
  std::string text = style(title_of(signoff), Tone::Strong) + "\n";
  if (!signoff.nominal.chosen.empty())
    text += style("using: " + join(signoff.nominal.chosen, " "), Tone::Faint) + "\n";
  text += "\n" + framed_screen(signoff.nominal.screen, style) + "\n" +
          terminal_table(table_of(signoff), style) + "\n";
  for (const auto& [label, names] : remarks_of(signoff)) {
    text += wrapped(style(names), style(label.text + ":", label.tone) + " ", "  ");
  }
  for (const SignoffRow& row : signoff.rows) {
    if (!has_failed(row)) continue;
    text += "\n" + style(name_of(row), Tone::Bad) + "\n";
    for (const std::string& line : failure_lines(row)) text += "  " + style(line) + "\n";
  }
  const Label verdict = verdict_label(signoff.verdict());
  return text + "\n" + style(verdict.text, verdict.tone) + ": " + totals_of(signoff) + "\n";
}

std::string signoff_html(const Signoff& signoff) {
  Page page(verdict_label(signoff.verdict()), title_of(signoff), totals_of(signoff));
  add_element(page.add_section("screen", "Screen"), "pre", {{"class", "card"}},
              join(signoff.nominal.screen, "\n"));
  const pugi::xml_node checks = page.add_section("checks", "Checks");
  add_table(checks, table_of(signoff));
  for (const auto& [label, names] : remarks_of(signoff)) add_remark(checks, label, names);
  pugi::xml_node failures;
  for (const SignoffRow& row : signoff.rows) {
    if (!has_failed(row)) continue;
    if (!failures) failures = page.add_section("findings", "Failures");
    const pugi::xml_node card =
        add_element(failures, "div", {{"class", "card finding is-" + tone_class(Tone::Bad)}});
    add_element(card, "b", {}, name_of(row));
    add_element(card, "pre", {}, join(failure_lines(row), "\n"));
  }
  return page.text();
}

std::string signoff_junit(const Signoff& signoff) {
  std::vector<TestCase> cases;
  for (const SignoffRow& row : signoff.rows) {
    TestCase& test =
        cases.emplace_back(TestCase{name_of(row), TestCase::Outcome::Skipped, row.detail});
    if (row.status == RowStatus::Pass) test.outcome = TestCase::Outcome::Passed;
    if (row.run) test.detail = join(finding_lines(Severity::Warning, row.run->warnings), "\n");
    if (!has_failed(row)) continue;
    test.outcome =
        row.status == RowStatus::Fail ? TestCase::Outcome::Failed : TestCase::Outcome::Error;
    test.detail = join(failure_lines(row), "\n");
  }
  if (signoff.interrupted) {
    cases.push_back({"run", TestCase::Outcome::Error, "interrupted: " + totals_of(signoff)});
  }
  return junit_suite(title_of(signoff), cases);
}

std::string signoff_json(const Signoff& signoff) {
  using Tree = nlohmann::ordered_json;
  const auto picoseconds = [](std::optional<Time> time) {
    return time ? Tree(time->count()) : Tree();
  };
  Tree own = {{"rows", Tree::array()}, {"skews", Tree::array()}, {"modules", Tree::object()}};
  for (const SignoffRow& row : signoff.rows) {
    Tree& entry = own["rows"].emplace_back(Tree{
        {"check", row.check},
        {"module", row.module},
        {"condition", row.condition},
        {"result", label_of(row.status).text},
        {"detail", row.detail},
        {"command", row.run ? Tree(row.run->command()) : Tree()},
        {"errors", Tree::array()},
        {"warnings", Tree::array()},
        {"highest_clock_hz", row.highest_clock ? Tree(row.highest_clock->in_hertz()) : Tree()}});
    if (!row.run) continue;
    for (const auto& [rule, message] : row.run->errors)
      entry["errors"].push_back({{"rule", info(rule).id}, {"message", message}});
    for (const auto& [rule, message] : row.run->warnings)
      entry["warnings"].push_back({{"rule", info(rule).id}, {"message", message}});
  }
  for (const Skew& skew : signoff.skews) {
    own["skews"].push_back({{"pin", skew.pin},
                            {"strobe", skew.strobe},
                            {"early_ps", picoseconds(skew.early)},
                            {"late_ps", picoseconds(skew.late)}});
  }
  for (const auto& [module, passes] : signoff.drivable()) own["modules"][module] = passes;
  for (const Exercised& exercised : signoff.coverage()) {
    own["coverage"][exercised.kind] = {{"exercised", exercised.used}, {"never", exercised.never}};
  }
  Tree report = Tree::parse(signoff.nominal.json);
  report["verdict"] = verdict_name(signoff.verdict());
  report["interrupted"] = signoff.interrupted;
  report["signoff"] = own;
  return report.dump(2, ' ', false, Tree::error_handler_t::replace) + '\n';
}

std::string signoff_annotations(const Signoff& signoff) {
  std::string text;
  for (const SignoffRow& row : signoff.rows) {
    if (has_failed(row))
      text += github_annotation(Severity::Error, name_of(row), join(failure_lines(row), "\n"));
  }
  for (const auto& [rule, message] : signoff.nominal.warnings) {
    text += github_annotation(Severity::Warning, fmt::format("lcdsim {}", info(rule).id), message);
  }
  if (signoff.verdict() == Verdict::Undecided) {
    text +=
        github_annotation(Severity::Error, title_of(signoff), "undecided: " + totals_of(signoff));
  }
  return text;
}

std::string signoff_markdown(const Signoff& signoff) {
  std::string text =
      fmt::format("### {}: {}\n\n{}\n", verdict_label(signoff.verdict()).text,
                  markdown_text(title_of(signoff)), markdown_table(table_of(signoff)));
  for (const auto& [label, names] : remarks_of(signoff))
    text += fmt::format("- {}: {}\n", label.text, markdown_text(names));
  for (const SignoffRow& row : signoff.rows) {
    if (has_failed(row))
      text += "\n" + markdown_block(name_of(row) + "\n" + join(failure_lines(row), "\n") + "\n");
  }
  return text;
}

}  // namespace lcdsim
