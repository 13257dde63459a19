#include "sim/output/stand_ins.h"

#include <algorithm>
#include <fstream>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "models/base/text.h"
#include "sim/output/output_files.h"
#include "sim/support/interrupt.h"
#include "tb/report/github.h"
#include "tb/report/html/page.h"
#include "tb/report/junit.h"
#include "tb/report/summary.h"

namespace lcdsim {
namespace {

namespace fs = std::filesystem;

Label label_of(const NoVerdict& outcome) {
  return outcome.interrupted ? verdict_label(Verdict::Undecided) : Label{"ERROR", Tone::Bad};
}

std::string first_line(const std::string& text) { return text.substr(0, text.find('\n')); }

std::string stand_in_json(const NoVerdict& outcome) {
  using Json = nlohmann::ordered_json;
  const Json report = {{"format", 1},
                       {"verdict", outcome.interrupted ? "undecided" : "error"},
                       {"error", outcome.why},
                       {"interrupted", outcome.interrupted}};
  return report.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

std::string stand_in_junit(const NoVerdict& outcome) {
  return junit_suite("lcdsim",
                     {{"run", TestCase::Outcome::Error, first_line(outcome.why), outcome.why}});
}

std::string stand_in_html(const NoVerdict& outcome) {
  Page page(label_of(outcome), "lcdsim", "there is no verdict");
  add_element(page.add_section("error", "Why"), "pre", {{"class", "card"}}, outcome.why);
  return page.text();
}

/// Whether it is an ordinary file that begins as lcdsim's JSON, JUnit or HTML does.
bool holds_report(const fs::path& path) {
  constexpr std::size_t kHeadBytes = 512;
  if (is_stdout(path) || is_stream(path)) return false;
  std::string head(kHeadBytes, ' ');
  std::ifstream(path, std::ios::binary).read(head.data(), kHeadBytes);
  const auto has = [&](const char* text) { return head.find(text) != std::string::npos; };
  if (head.front() == '{') return has("\"verdict\"");
  return head.front() == '<' && (has("<testsuite") || has("<html"));
}

bool may_become_report(const fs::path& path) {
  // What has gone down a stream cannot be taken back, and a second report would only garble it.
  if (is_stdout(path) || is_stream(path)) return !report_has_begun();
  std::error_code ignored;
  if (!fs::exists(path, ignored) || fs::is_empty(path, ignored)) return true;
  const std::string type = lowercase(path.extension().string());
  return type == ".json" || type == ".xml" || type == ".html" || type == ".htm" ||
         holds_report(path);
}

void write_where(bool (*may_write)(const fs::path&), const OutputSpec& spec,
                 const NoVerdict& outcome) {
  for (const auto& [output, path] : spec.files) {
    if (!is_report(output) || !may_write(path)) continue;
    try {
      OutputFiles files({{{output, path}}, false, {}, spec.inputs});
      files.write(Output::Json, [&] { return stand_in_json(outcome); });
      files.write(Output::Junit, [&] { return stand_in_junit(outcome); });
      files.write(Output::Html, [&] { return stand_in_html(outcome); });
      files.commit();
    } catch (const Error&) {
      continue;  // It is an input or cannot be written, which the command says for itself.
    }
  }
}

}  // namespace

NoVerdict no_verdict_for(const std::exception& error) {
  if (interrupted()) return {Interrupted().what(), true};
  return {error.what(), false, dynamic_cast<const OutputRefused*>(&error) != nullptr};
}

void withdraw_old_reports(const OutputSpec& spec) {
  write_where(holds_report, spec,
              {"lcdsim has not finished: it is still running, or was killed", true});
}

void report_no_verdict(const OutputSpec& spec, const NoVerdict& outcome) {
  write_where(outcome.outputs_refused ? holds_report : may_become_report, spec, outcome);
  const bool stdout_is_taken = std::any_of(spec.files.begin(), spec.files.end(),
                                           [](const auto& file) { return is_stdout(file.second); });
  report_to_github(Console(stdout_is_taken ? stderr : stdout),
                   github_annotation(Severity::Error, "lcdsim", outcome.why),
                   fmt::format("### {}: lcdsim gave no verdict\n\n{}\n", label_of(outcome).text,
                               markdown_block(outcome.why + '\n')));
}

}  // namespace lcdsim
