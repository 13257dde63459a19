#pragma once

#include <cstdlib>
#include <functional>
#include <map>

#include "sim/output/outputs.h"
#include "tests/support/workspace.h"
#include "tests/tb/report/scenes.h"

namespace lcdsim::test {

/// A scripted master in the place of a design, so that outputs are tested with nothing to compile.
struct ScriptedRun {
  std::function<void(Bench&)> play = [](Bench& bench) { write_late_data(bench); };
  LcdSetup setup = setup_for("WC1602A");
  Subject subject = design_subject();
  std::optional<std::filesystem::path> design_trace = {};

  /// `files` gives each output flag its name in the workspace.
  ExitCode write(const Workspace& workspace,
                 const std::map<std::string, std::string>& files) const {
    unsetenv("GITHUB_ACTIONS");
    Arguments arguments;
    for (const auto& [flag, name] : files) arguments.flags[flag] = {workspace.path(name)};
    Outputs outputs(arguments, {});
    Bench bench(setup);
    outputs.attach(bench.lcd, bench.judge);
    play(bench);
    return outputs.finish(finish_as(bench, subject), design_trace);
  }
};

}  // namespace lcdsim::test
