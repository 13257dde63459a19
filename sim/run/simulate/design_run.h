// One run of a design, from its sources to its report: it is built, its board is found, and it is
// simulated, once more if no text came and another board does better. All of that is done
// again if the engine turns out to be the wrong one.
#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "sim/project/project.h"
#include "sim/run/simulate/look_ahead.h"

namespace lcdsim {

class DesignRun {
 public:
  /// Checks the outputs, then builds the design. `progress` must outlive it. Throws Error.
  DesignRun(RunSpec spec, Progress& progress);

  /// `review` may change what is said of the design before it is judged. Throws Error.
  Result run(const std::function<void(Subject&)>& review = {});
  /// Prints and writes the result of run(). Throws Error.
  Verdict report(Result result);

  const Engine& design() const { return *design_; }
  /// Every file that it has read.
  std::vector<std::filesystem::path> inputs() const;
  /// After run(): the spec with all that was found,
  RunSpec completed_spec() const;
  /// and the cells that were still changing when it ended.
  CellSet changing_cells() const { return lcdsim::changing_cells(*simulated_, progress_); }

 private:
  /// Both give up if another engine has taken over.
  std::optional<Subject> run_on_this_engine();
  bool simulate(Discovery board);
  Subject describe(const DiscoveryRequest& request) const;

  RunSpec spec_;
  Progress& progress_;
  Outputs outputs_;
  Project project_;
  std::unique_ptr<Engine> design_;
  std::optional<EngineRun> simulated_;
};

}  // namespace lcdsim
