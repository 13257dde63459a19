// The registers on whose `=` simulators disagree, with one another or with Verilator.
#pragma once

#include <vector>

#include "sim/hdl/tree/dataflow.h"

namespace lcdsim {

/// Whether a variable gets both `=` and `<=` while the design runs, which Verilator refuses.
bool has_both_assignments(const Dataflow& flow, VariableId variable);

/// What `=` sets on an edge, another block on that edge sees at once or only later, as the
/// simulator orders the blocks. Likewise a clock that `=` sets may come before the data that `<=`
/// sets. This gives one such write for each of the `relevant` variables that has any.
std::vector<const Write*> find_races(const Dataflow& flow, const Variables& relevant);

}  // namespace lcdsim
