#include "sim/signoff/run_summary.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "models/base/text.h"
#include "sim/run/spec_words.h"
#include "sim/support/process.h"
#include "tb/report/json.h"

namespace lcdsim {
namespace {

using Json = nlohmann::ordered_json;

std::optional<Time> time_of(const Json& picoseconds) {
  return picoseconds.is_null() ? std::nullopt
                               : std::optional(Time(picoseconds.get<std::int64_t>()));
}

/// A role's pin; DB7 stands for "db".
Pin pin_of(const std::string& role) {
  const PinMask pins = find_role(role).value();
  int last = 0;
  while (pins >> (last + 1) != 0) ++last;
  return static_cast<Pin>(last);
}

void read_result(const Json& json, RunSummary& run) {
  for (const Verdict verdict : {Verdict::Pass, Verdict::Fail, Verdict::Undecided}) {
    if (json.at("verdict") == verdict_name(verdict)) run.verdict = verdict;
  }
  run.subject = json.at("subject");
  run.bus = parse_bus(json.at("corner").at("bus").get<std::string>());
  run.screen = json.at("screen").get<std::vector<std::string>>();
  run.chosen = json.at("chosen").get<std::vector<std::string>>();
  if (const Json& engine = json.at("engine"); !engine.is_null()) {
    run.engine = {engine.at("name"), engine.at("reason"), time_of(engine.at("confirmed_ps"))};
  }
  for (const auto& [role, name] : json.at("pins").items()) {
    run.pin_names[static_cast<std::size_t>(pin_of(role))] = name;
  }
  for (const auto& [id, stats] : json.at("rules").items()) {
    run.rules.push_back({parse_rule(id), stats.at("checked") != 0, stats.at("status") == "waived",
                         time_of(stats.at("worst_ps")), time_of(stats.at("limit_ps")),
                         time_of(stats.at("margin_ps"))});
  }
  for (const Json& finding : json.at("findings")) {
    const auto keep = [&](Severity severity, RunSummary::Messages& messages) {
      if (finding.at("severity") != severity_name(severity)) return;
      messages.emplace_back(parse_rule(finding.at("rule").get<std::string>()),
                            finding.at("message"));
    };
    keep(Severity::Error, run.errors);
    keep(Severity::Warning, run.warnings);
    keep(Severity::Undecided, run.undecided);
  }
  for (const auto& [role, window] : json.at("windows").items()) {
    run.windows[pin_of(role)] = {time_of(window.at("setup_ps")), time_of(window.at("hold_ps"))};
  }
  for (const auto& [name, count] : json.at("coverage").at("operations").items()) {
    run.instructions.emplace_back(name, count != 0);
  }
  for (const auto& [name, used] : json.at("coverage").at("modes").items())
    run.modes.emplace_back(name, used);
}

std::vector<std::string> run_words(const std::string& program, const RunSpec& spec) {
  std::vector<std::string> words = as_words(spec);
  words.insert(words.begin(), {program, "run"});
  return words;
}

}  // namespace

std::string RunSummary::command() const { return pasteable(run_words("lcdsim", spec)); }

const RunSummary::Measured* RunSummary::tightest() const {
  const Measured* tightest = nullptr;
  double least = 0;
  for (const Measured& rule : rules) {
    const RuleInfo& about = info(rule.rule);
    const bool has_minimum = rule.worst && rule.limit > Time{} && !about.is_maximum;
    if (!has_minimum || rule.waived || about.severity != Severity::Error) continue;
    const double multiple = std::chrono::duration<double>(*rule.worst) / *rule.limit;
    if (tightest != nullptr && multiple >= least) continue;
    tightest = &rule;
    least = multiple;
  }
  return tightest;
}

RunSummary summarise(const RunSpec& spec, const Result& result) {
  RunSummary run;
  run.spec = spec;
  run.json = json_report(result);
  read_result(Json::parse(run.json), run);
  return run;
}

RunSummary run_in_child(const RunSpec& spec) {
  RunSpec child = spec;
  child.ignores_project_file = true;
  child.outputs.files[Output::Json] = "-";
  const Completion done =
      run_process({run_words(own_program(), child), {}, {{"GITHUB_ACTIONS", ""}}});

  RunSummary run;
  run.spec = spec;
  run.json = done.out;
  const Json json = Json::parse(done.out, nullptr, false);
  if (!json.is_object()) {
    const std::string_view said = trimmed(done.err);
    run.trouble = fmt::format("it ended with status {}{}{}", done.status, said.empty() ? "" : ": ",
                              said.substr(said.rfind('\n') + 1));
  } else if (json.contains("error")) {
    run.trouble = json.at("error");
  } else {
    read_result(json, run);
  }
  return run;
}

}  // namespace lcdsim
