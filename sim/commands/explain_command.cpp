// `lcdsim explain`: a rule, with its diagram, causes and cure.
#include "models/module/catalog.h"
#include "sim/commands/commands.h"
#include "sim/output/console.h"
#include "tb/report/explain.h"

namespace lcdsim {
namespace {

ExitCode explain(const Arguments& arguments) {
  const Console console;
  if (arguments.operands.empty()) {
    console.print(rule_list(console.style()));
  } else {
    const Rule rule = parse_rule(arguments.operands.front());
    std::vector<std::string> names = arguments.values("--module");
    if (names.empty()) names = builtin_module_names();
    std::vector<Module> modules;
    modules.reserve(names.size());
    for (const std::string& name : names) modules.push_back(load_module(name));
    console.print(explanation(rule, modules, console.style()));
  }
  console.flush();
  return ExitCode::Pass;
}

}  // namespace

Command explain_command() {
  return {"explain",
          "Show a rule as a diagram, with its usual causes and cures",
          {"RULE", "The rule; with none, list them all", false, "", rule_ids()},
          {{"--module", Flag::Kind::Value, "NAME|FILE", "Show this module's limit alone",
            builtin_module_names()}},
          {"lcdsim explain data-setup", "lcdsim explain"},
          explain};
}

}  // namespace lcdsim
