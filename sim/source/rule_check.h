// What a source, or discovery, has found out about a rule that the pins alone cannot show.
#pragma once

#include <optional>
#include <string>

#include <lcdsim/units.h>

namespace lcdsim {

/// A run hands each one to the judge as evidence.
struct RuleCheck {
  std::string rule;               ///< Its id, such as "glitch".
  std::string message = {};       ///< How it is broken; empty if it was checked and holds.
  std::string detail = {};        ///< For {detail} in the rule's fix.
  std::optional<Time> time = {};  ///< By default the end of the run.
};

}  // namespace lcdsim
