// Finds where the order of events within one instant decides what a circuit does.
//
// In VHDL each signal assignment takes a delta cycle. On the fast engine logic settles at once, and
// only a register takes a step. So after `clk2 <= clk` a register on clk2 sees the new value of one
// on clk in GHDL's simulator, and the old value on the fast engine.
#pragma once

#include "sim/hdl/vhdl/netlist/circuit.h"

namespace lcdsim::vhdl {

/// Doubts such races, clocks and loads that may glitch, and combinational loops.
void doubt_races(Circuit& circuit);

}  // namespace lcdsim::vhdl
