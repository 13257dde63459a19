#include "tb/report/github.h"

#include <fmt/core.h>

#include <cstdlib>
#include <filesystem>

#include "models/base/text.h"
#include "tb/report/summary.h"
#include "tb/report/terminal.h"

namespace lcdsim {
namespace {

/// The runner undoes this for the characters that would end a message or a property.
std::string percent_encoded(const std::string& text, std::string_view special) {
  std::vector<std::string> lines;
  for (const std::string& line : split(text, '\n')) {
    std::string& encoded = lines.emplace_back();
    for (const char character : printable(line)) {
      const bool is_special = special.find(character) != std::string_view::npos;
      encoded += is_special ? fmt::format("%{:02X}", +character) : std::string(1, character);
    }
  }
  return join(lines, "%0A");
}

/// The input that holds the subject, if that is plain from the names.
std::string subject_file(const Subject& subject) {
  for (const std::string& file : subject.files) {
    if (subject.files.size() == 1 || std::filesystem::path(file).stem() == subject.name)
      return file;
  }
  return {};
}

/// The innermost line in the repository. One in an installed library could not be shown.
std::optional<CodeLine> annotated_line(const CallChain& chain) {
  namespace fs = std::filesystem;
  std::error_code ignored;
  const char* const workspace = std::getenv("GITHUB_WORKSPACE");
  const fs::path root = fs::weakly_canonical(workspace != nullptr ? workspace : ".", ignored);
  for (CodeLine code : chain) {
    if (code.file.empty()) continue;
    code.file =
        fs::weakly_canonical(fs::absolute(code.file, ignored), ignored).lexically_relative(root);
    if (!code.file.empty() && !starts_with(code.file, "../")) return code;
  }
  return {};
}

}  // namespace

std::string github_annotation(Severity severity, const std::string& title,
                              const std::string& message, const std::string& file, int line) {
  const char* const level = severity == Severity::Error    ? "error"
                            : severity == Severity::Waived ? "notice"
                                                           : "warning";
  std::string place = file.empty() ? "" : "file=" + percent_encoded(file, "%:,") + ",";
  if (line > 0) place += fmt::format("line={},", line);
  return fmt::format("::{} {}title={}::{}\n", level, place, percent_encoded(title, "%:,"),
                     percent_encoded(message, "%"));
}

std::string github_annotations(const Result& result) {
  const std::string file = subject_file(result.subject);
  std::string text;
  for (const Finding& finding : result.findings) {
    std::string message = finding.first.message;
    if (const std::string place = finding_place(finding, result); !place.empty()) {
      message += '\n' + place;
    }
    if (!finding.code.empty()) message += '\n' + to_string(finding.code);
    for (const auto& [label, remark] : finding_remarks(finding, result)) {
      message += fmt::format("\n{}: {}", label, remark);
    }
    const CodeLine place = annotated_line(finding.code).value_or(CodeLine{0, {}, file});
    text += github_annotation(finding.first.severity,
                              fmt::format("lcdsim {}", info(finding.first.rule).id), message,
                              place.file, place.line);
  }
  return text;
}

std::string github_summary(const Result& result) {
  std::vector<std::string> blocks = {fmt::format("### {}: {}\n", verdict_label(result.verdict).text,
                                                 markdown_text(run_title(result))),
                                     markdown_text(run_totals(result)) + '\n',
                                     markdown_block(framed_screen(result.screen.text(), Style{}))};
  for (const std::string& note : result.notes)
    blocks.push_back("Note: " + markdown_text(note) + '\n');
  for (const Finding& finding : result.findings) {
    blocks.push_back(markdown_block(finding_text(finding, result, Style{})));
  }
  const Table margins = margin_table(result);
  if (!margins.rows.empty()) blocks.push_back(markdown_table(margins));
  for (const auto& [status, rules] : unmeasured_rules(result)) {
    blocks.push_back(fmt::format("**{}:** {}\n", status.text, markdown_text(rules)));
  }
  return join(blocks, "\n") + '\n';
}

}  // namespace lcdsim
