#pragma once

#include <cstdlib>
#include <functional>
#include <map>

#include "sim/commands/spec_flags.h"
#include "sim/output/outputs.h"
#include "sim/run/open_source.h"
#include "sim/run/setup_comment.h"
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
    Outputs outputs(output_files_from(arguments));
    Bench bench(setup);
    outputs.attach(bench.lcd, bench.judge);
    play(bench);
    const Result result = finish_as(bench, subject);
    outputs.finish(result, {setup_comment(result.setup),
                            design_trace ? open_design_trace(*design_trace) : DesignTrace()});
    return exit_code(result.verdict);
  }
};

}  // namespace lcdsim::test
