// Whether a process wakes when its hardware would. Synthesis does not read what it waits for.
#pragma once

#include <optional>

#include "sim/hdl/vhdl/tree/syntax.h"

namespace lcdsim::vhdl {

/// Whether it is `rising_edge(clk)`, `clk'event and clk = '1'` or the like, perhaps and more.
bool is_edge_condition(const Syntax& condition);

/// A signal that is missing from its sensitivity list, or a `wait` for more than an edge.
std::optional<Doubt> doubt_about_waking(const Syntax& process);

}  // namespace lcdsim::vhdl
