#include "tb/report/html/html.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "models/base/text.h"
#include "tb/report/html/page.h"
#include "tb/report/html/script_data.h"
#include "tb/report/html/svg_diagram.h"
#include "tb/report/summary.h"
#include "tb/report/terminal.h"

namespace lcdsim {
namespace {

/// A bar is linear up to the limit, which report.css marks here, and then logarithmic.
constexpr double kLimitPercent = 30;
constexpr double kDecadesInBar = 2;

void add_context(pugi::xml_node header, const Result& result) {
  if (!result.subject.chosen.empty()) {
    add_remark(header, {"using", Tone::Faint}, join(result.subject.chosen, " "));
  }
  if (const std::optional<EngineUsed>& engine = result.subject.engine) {
    add_remark(header, {"engine", Tone::Faint}, engine->name + "; " + engine->reason);
  }
  for (const std::string& note : result.subject.notes)
    add_remark(header, {"note", Tone::Faint}, note);
}

void add_glass(Page& page, const Result& result) {
  const Module& module = result.setup.corner.module;
  const pugi::xml_node section = page.add_section("screen", "Screen");
  const pugi::xml_node card = add_element(section, "div", {{"class", "card"}});
  add_element(card, "pre", {{"id", "screen-text"}}, join(result.screen.text(), "\n"));
  Page::add_markup(card, "glass.html");
  add_element(card, "p", {{"class", "faint centred"}},
              module.name + ": " + module.look.description);
  for (const std::string& note : result.notes) add_remark(card, {"note", Tone::Hint}, note);
}

void add_finding(pugi::xml_node section, std::size_t index, const Result& result) {
  const Finding& finding = result.findings[index];
  const Violation& first = finding.first;
  const bool is_undecided = first.severity == Severity::Undecided;
  const std::string tone = tone_class(tone_of(first.severity));
  pugi::xml_node card = add_element(section, "details", {{"class", "card finding is-" + tone}});
  if (!is_undecided) card.append_attribute("open") = "open";
  const pugi::xml_node heading = add_element(card, "summary");
  add_element(heading, "code", {{"class", tone}}, finding_heading(first));
  add_text(heading, " " + first.message);

  if (!info(first.rule).is_of_whole_run) {
    const pugi::xml_node place =
        add_element(card, "p", {{"class", "faint"}}, finding_place(finding, result) + " ");
    add_element(place, "button", {{"type", "button"}, {"data-finding", std::to_string(index)}},
                "Show in the waveform");
  }
  if (!finding.code.empty())
    add_element(add_element(card, "p"), "code", {}, to_string(finding.code));
  add_svg_diagram(card, finding, result);
  if (first.rule == Rule::Expect && result.mismatch) {
    add_element(card, "pre", {}, mismatch_text(*result.mismatch, Style{}));
  }
  for (const auto& [label, remark] : finding_remarks(finding, result)) {
    add_remark(card, {label, Tone::Hint}, remark);
  }
  if (!is_undecided)
    add_remark(card, {"usual causes", Tone::Faint}, std::string(info(first.rule).causes));
}

double bar_percent(const RuleStats& stats) {
  const auto worst = static_cast<double>(stats.worst->count());
  const auto limit = static_cast<double>(std::max(Time(1), stats.limit->value).count());
  if (worst <= limit) return kLimitPercent * std::max(0.0, worst) / limit;
  const double beyond = std::min(1.0, std::log10(worst / limit) / kDecadesInBar);
  return kLimitPercent + (100 - kLimitPercent) * beyond;
}

void add_rules(Page& page, const Result& result) {
  const pugi::xml_node section = page.add_section("rules", "Margins");
  Table table = margin_table(result);
  if (!table.rows.empty()) {
    table.columns.push_back({"worst, from 0 to 100 times the limit"});
    for (std::vector<Label>& cells : table.rows) cells.emplace_back();
    pugi::xml_node row = add_table(section, table).first_child();
    for (const RuleStats& stats : result.rules) {
      if (!has_margin(stats)) continue;
      row.first_child().append_attribute("title") = std::string(info(stats.rule).summary).c_str();
      add_element(add_element(row.last_child(), "div", {{"class", "bar"}}), "div",
                  {{"class", tone_class(status_label(status_of(stats, result)).tone)},
                   {"style", fmt::format("width:{:.1f}%", bar_percent(stats))}});
      row = row.next_sibling();
    }
  }
  for (const auto& [status, rules] : unmeasured_rules(result)) add_remark(section, status, rules);
}

void add_explorer(Page& page, const History& history) {
  const pugi::xml_node section = page.add_section("traffic", "Traffic");
  std::vector<std::string> cuts;
  const auto count = [&](const auto& excerpt, std::string_view what) {
    if (excerpt.size() == excerpt.total()) return;
    cuts.push_back(
        fmt::format("{} of {} {}", excerpt.total() - excerpt.size(), excerpt.total(), what));
  };
  count(history.lines(), "lines of transfers");
  count(history.wave(), "pin changes");
  count(history.frames(), "screens");
  if (!cuts.empty()) {
    add_remark(section, {"left out", Tone::Caution},
               join(cuts, ", ") +
                   ". The start, the end and the traffic around each finding are here, and every "
                   "transfer was checked; --log and --vcd have them all.");
  }
  Page::add_markup(section, "traffic.html");
}

}  // namespace

std::string html_report(const Result& result, const History& history) {
  Page page(verdict_label(result.verdict), run_title(result), run_totals(result));
  add_context(page.header(), result);
  add_glass(page, result);
  if (!result.findings.empty()) {
    const pugi::xml_node section = page.add_section("findings", "Findings");
    for (std::size_t i = 0; i < result.findings.size(); ++i) add_finding(section, i, result);
  }
  add_rules(page, result);
  add_explorer(page, history);
  page.add_data(script_data(result, history));
  for (const char* script : {"common.js", "glass.js", "waveform.js", "transfers.js", "report.js"}) {
    page.add_script(script);
  }
  return page.text();
}

}  // namespace lcdsim
