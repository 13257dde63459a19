#pragma once

#include <optional>
#include <vector>

#include "sim/discovery/traffic/search.h"

namespace lcdsim::discovery {

/// What some activity says of the wiring.
struct Sighting {
  std::optional<Match> best;
  std::optional<Wiring> rival;  ///< Another that may as well be right, and is not the same.
  bool final = false;           ///< Watching longer would not change it.

  bool plausible() const { return best && best->likeness.plausible(); }
};

/// Searches the evidence under each reading, and weighs the readings against each other.
Sighting survey(const std::vector<Reading>& readings, const Evidence& evidence);

}  // namespace lcdsim::discovery
