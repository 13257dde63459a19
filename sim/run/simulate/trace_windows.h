// Where a design's own signals are recorded.
#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <lcdsim/units.h>

namespace lcdsim {

struct TracePlan {
  std::vector<std::pair<Time, Time>> windows;  ///< At least one; in order and apart.
  std::optional<std::string> note;             ///< What is left out.
};

/// All of a short run. A second at 50 MHz would be gigabytes of a counter counting, so of a long
/// run it is the clocks before and after each of `moves`, as many as keep the file small.
TracePlan plan_trace(const std::vector<Time>& moves, std::optional<Frequency> clock, Time end);

}  // namespace lcdsim
