#include "tb/report/terminal.h"

#include <fmt/core.h>

#include <algorithm>

#include "models/base/quantities.h"
#include "models/base/text.h"
#include "tb/describe.h"
#include "tb/report/summary.h"
#include "tb/report/text_diagram.h"

namespace lcdsim {
namespace {

std::string labelled(const std::string& label, Tone tone, const std::string& text,
                     const Style& style) {
  return style(label + ":", tone) + " " + style(text) + '\n';
}

std::string header(const Result& result, const Style& style) {
  std::string text = style("lcdsim: " + run_title(result), Tone::Strong) + '\n';
  if (!result.subject.chosen.empty()) {
    text += "  " + labelled("using", Tone::Faint, join(result.subject.chosen, " "), style);
  }
  if (const std::optional<EngineUsed>& engine = result.subject.engine) {
    text += "  " + labelled("engine", Tone::Faint, engine->name + "; " + engine->reason, style);
  }
  for (const std::string& note : result.subject.notes) {
    text += "  " + labelled("note", Tone::Faint, note, style);
  }
  return text;
}

std::string screen_section(const Result& result, const Style& style) {
  std::string text = framed_screen(result.screen.text(), style);
  for (const std::string& note : result.notes)
    text += "  " + labelled("note", Tone::Hint, note, style);
  return text;
}

std::string rules_section(const Result& result, const Style& style) {
  const Table margins = margin_table(result);
  std::string text = margins.rows.empty() ? "" : terminal_table(margins, style);
  for (const auto& [status, rules] : unmeasured_rules(result)) {
    text += wrapped(rules, "  " + style(status.text + ":", status.tone) + " ",
                    std::string(status.text.size() + 4, ' '));
  }
  return text;
}

/// A slow capture leaves most limits undecided at once, so each gets a single line.
std::string undecided_line(const Finding& finding, const Style& style) {
  std::string text = fmt::format("{} too close to tell, from {}", counted(finding.count, "check"),
                                 instant(finding.first.time));
  if (finding.deciding_rate) {
    text += "; sampling at " + rate_text(*finding.deciding_rate) + " would decide";
  }
  return labelled(finding_heading(finding.first), Tone::Caution, text, style);
}

std::string cell_marks(const ScreenMismatch& mismatch, std::size_t row, const Style& style) {
  const std::u32string shown = from_utf8(Style{false, style.unicode}(mismatch.actual[row]));
  std::string marks;
  for (const Position& cell : mismatch.cells) {
    if (static_cast<std::size_t>(cell.row) != row) continue;
    const auto before = static_cast<std::size_t>(cell.column);
    marks = padded(marks, std::max(before, display_width(to_utf8(shown.substr(0, before))))) + '^';
  }
  return marks;
}

}  // namespace

std::string terminal_report(const Result& result, const Style& style) {
  std::vector<std::string> sections = {header(result, style), screen_section(result, style)};
  if (result.transfers != 0 && !result.is_foreign) sections.push_back(rules_section(result, style));
  std::string one_liners;
  for (const Finding& finding : result.findings) {
    if (finding.first.severity == Severity::Undecided && finding.first.measured) {
      one_liners += undecided_line(finding, style);
    } else {
      sections.push_back(finding_text(finding, result, style));
    }
  }
  if (!one_liners.empty()) sections.push_back(one_liners);
  const Label verdict = verdict_label(result.verdict);
  sections.push_back(labelled(verdict.text, verdict.tone, run_totals(result), style));
  return join(sections, "\n");
}

std::string finding_text(const Finding& finding, const Result& result, const Style& style) {
  const Violation& first = finding.first;
  const Tone tone = tone_of(first.severity);
  std::string text =
      style(finding_heading(first) + ":", tone) + " " + style(first.message, Tone::Strong);
  text += '\n';
  if (const std::string place = finding_place(finding, result); !place.empty()) {
    text += "  " + style(place) + '\n';
  }
  if (!finding.code.empty()) text += "  " + style(to_string(finding.code)) + '\n';
  const auto diagram = make_diagram(finding, result);
  if (diagram && first.severity != Severity::Waived) {
    text +=
        text_diagram(*diagram, first.measured ? to_string(*first.measured) : "here", tone, style);
  }
  if (first.rule == Rule::Expect && result.mismatch) text += mismatch_text(*result.mismatch, style);
  for (const auto& [label, remark] : finding_remarks(finding, result)) {
    text += "  " + labelled(label, Tone::Hint, remark, style);
  }
  return text;
}

std::string framed_screen(const std::vector<std::string>& rows, const Style& style) {
  const Style uncoloured{false, style.unicode};
  std::size_t width = 0;
  for (const std::string& row : rows) width = std::max(width, display_width(uncoloured(row)));

  const std::string side = style("│", Tone::Faint);
  std::string text = "  " + style("┌" + repeated("─", width) + "┐", Tone::Faint) + '\n';
  for (const std::string& row : rows) {
    text += fmt::format("  {0}{1}{0}\n", side, style(padded(uncoloured(row), width), Tone::Strong));
  }
  return text + "  " + style("└" + repeated("─", width) + "┘", Tone::Faint) + '\n';
}

std::string mismatch_text(const ScreenMismatch& mismatch, const Style& style) {
  std::string text;
  for (std::size_t row = 0; row < std::min(mismatch.expected.size(), mismatch.actual.size());
       ++row) {
    const std::string marks = cell_marks(mismatch, row, style);
    if (marks.empty()) continue;
    const std::string lead = fmt::format("  row {} ", row + 1);
    const std::string indent(lead.size(), ' ');
    text += fmt::format("{}expected \"{}\"\n", lead, style(mismatch.expected[row]));
    text += fmt::format("{}shown    \"{}\"\n", indent, style(mismatch.actual[row]));
    text += fmt::format("{}          {}\n", indent, style(marks, Tone::Bad));
  }
  return text;
}

std::string log_line(const Transfer& transfer, const Module& module, const Style& style) {
  return fmt::format("{}  {}  {}{}\n",
                     style(fmt::format("{:>16}", instant(transfer.time)), Tone::Faint),
                     raw_transfer(transfer, module), style(describe(transfer, module)),
                     transfer.dropped ? style(" (dropped)", Tone::Bad) : "");
}

}  // namespace lcdsim
