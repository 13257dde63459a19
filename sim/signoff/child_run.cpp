#include "sim/signoff/child_run.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "sim/commands/project_file.h"
#include "sim/support/process.h"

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

void read_result(const Json& json, ChildRun& run) {
  for (const Verdict verdict : {Verdict::Pass, Verdict::Fail, Verdict::Undecided}) {
    if (json.at("verdict") == verdict_name(verdict)) run.verdict = verdict;
  }
  run.subject = json.at("subject");
  run.bus = parse_bus(json.at("corner").at("bus").get<std::string>());
  run.screen = json.at("screen").get<std::vector<std::string>>();
  run.chosen = json.at("chosen").get<std::vector<std::string>>();
  for (const auto& [role, name] : json.at("pins").items()) {
    run.pin_names[static_cast<std::size_t>(pin_of(role))] = name;
  }
  for (const auto& [id, stats] : json.at("rules").items()) {
    run.rules.push_back({parse_rule(id), stats.at("checked") != 0, stats.at("status") == "waived",
                         time_of(stats.at("worst_ps")), time_of(stats.at("limit_ps")),
                         time_of(stats.at("margin_ps"))});
  }
  for (const Json& finding : json.at("findings")) {
    if (finding.at("severity") != severity_name(Severity::Error)) continue;
    run.errors.emplace_back(parse_rule(finding.at("rule").get<std::string>()),
                            finding.at("message"));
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

}  // namespace

const ChildRun::Measured* ChildRun::tightest() const {
  const Measured* tightest = nullptr;
  double least = 0;
  for (const Measured& rule : rules) {
    if (rule.waived || !rule.worst || rule.limit <= Time{} || info(rule.rule).is_maximum) continue;
    const double multiple = std::chrono::duration<double>(*rule.worst) / *rule.limit;
    if (tightest != nullptr && multiple >= least) continue;
    tightest = &rule;
    least = multiple;
  }
  return tightest;
}

ChildRun run_child(const Arguments& arguments) {
  std::vector<std::string> words = arguments.words();
  words.insert(words.begin(), {"lcdsim", "run"});
  ChildRun run;
  std::error_code ignored;
  const bool project_near = std::filesystem::exists(kProjectFileName, ignored);
  run.command = pasteable(words) + (project_near ? " --project none" : "");

  words[0] = own_program();
  words.insert(words.end(), {"--project", "none", "--json", "-"});
  const Completion done = run_process({words, {}, {{"GITHUB_ACTIONS", ""}}});
  run.messages = done.err;
  run.json = done.out;
  const Json json = Json::parse(done.out, nullptr, false);
  if (json.is_object() && done.status != static_cast<int>(ExitCode::CouldNotRun)) {
    read_result(json, run);
  } else if (run.messages.empty()) {
    run.messages = fmt::format("it ended with status {}", done.status);
  }
  return run;
}

}  // namespace lcdsim
