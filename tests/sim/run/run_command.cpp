#include "tests/sim/run/run_command.h"

#include <nlohmann/json.hpp>

namespace lcdsim::test {

RunOutcome RunCommand::run(const std::string& design, const std::vector<std::string>& flags) {
  workspace.write("design.sv", design);
  return run_file("design.sv", flags);
}

RunOutcome RunCommand::run_example(const std::vector<std::string>& flags) {
  return run_file(source_dir() / "examples/hello/hello.sv", flags);
}

RunOutcome RunCommand::run_file(const std::string& file, std::vector<std::string> words) {
  words.insert(words.begin(), {"run", file, "--json", "result.json"});
  const Completion done = workspace.lcdsim(words);
  RunOutcome outcome{done.status, done.out, done.err, {}, {}, 0};
  if (done.status > 1) return outcome;
  const nlohmann::json result = nlohmann::json::parse(workspace.read("result.json"));
  for (const std::string row : result["screen"]) {
    outcome.screen.push_back(row.substr(0, row.find_last_not_of(' ') + 1));
  }
  for (const auto& [rule, stats] : result["rules"].items()) {
    if (stats["failed"] != 0) outcome.failed.push_back(rule);
  }
  outcome.transfers = result["transfers"];
  return outcome;
}

}  // namespace lcdsim::test
