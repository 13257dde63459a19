// Finds the registers that GHDL's synthesis leaves as loops of gates.
#pragma once

#include "sim/hdl/vhdl/gate_netlist.h"

namespace lcdsim {

/// Makes a flip-flop of a variable that GHDL 2.0 leaves as a loop of multiplexers, with the clock's
/// edge among their conditions. It does so where the edge stands inside an enable:
///
///     if reset then v := 0; elsif enable then if rising_edge(clk) then v := v + 1; ...
///
/// A loop of any other shape is left as it is, and is refused later.
void infer_missed_registers(GateModule& module);

}  // namespace lcdsim
