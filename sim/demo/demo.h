// The demo: a RunSpec for the project's own bus master, sound or with one fault built in.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sim/demo/demo_board.h"
#include "sim/run/run_spec.h"

namespace lcdsim {

struct DemoSpec {
  RunSpec run;  ///< The module, the criteria and the outputs. The demo sets the rest.
  Frequency clock = kDemoClock;
  std::vector<std::string> rows;  ///< None: a greeting.
  std::optional<bool> polls;      ///< By default only if the fault needs it.
  std::optional<Rule> fault;
  MasterParameters times;  ///< In place of those that the demo would choose.
};

/// Runs it and reports. Throws Error if the master cannot be built so.
Verdict run_demo(const DemoSpec& demo);

}  // namespace lcdsim
