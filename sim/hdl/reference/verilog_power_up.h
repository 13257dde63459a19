// Makes Verilog's `always` blocks begin as their hardware does at power-up.
#pragma once

#include "sim/hdl/verilog/token.h"

namespace lcdsim::reference {

/// A simulator runs a block when something changes. On a board, logic follows its inputs from the
/// start, an initial value is no clock edge, and a reset that is active from the start resets. So
/// the head of each block is tied to the steps of verilog_bench.h. After time zero it has no
/// effect.
void power_up_as_on_a_board(Tokens& tokens);

}  // namespace lcdsim::reference
