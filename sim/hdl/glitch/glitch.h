// Whether an output can pulse on a board where a simulator shows it still.
#pragma once

#include <optional>
#include <string>

#include "sim/hdl/source_names.h"
#include "sim/hdl/tree/design_tree.h"

namespace lcdsim {

/// At a clock's edge the clock moves first, and then its registers in any order. If the output can
/// go and come back on the way, in a state that the design can reach, this says how and where. It
/// is empty if the output cannot, and nothing if that cannot be told.
std::optional<std::string> find_glitch(const DesignTree& tree, const TreePort& port, int bit,
                                       const SourceNames& names);

}  // namespace lcdsim
