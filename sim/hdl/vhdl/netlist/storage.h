// Finds a circuit's registers and latches.
//
// GHDL is told not to, since version 2.0 loses latches and crashes on some registers. Its netlist
// then says what each process assigns, with the clock's edge as one more condition:
//
//     q <= rst ? 0 : (edge ? d : q)
#pragma once

#include "sim/hdl/vhdl/netlist/circuit.h"

namespace lcdsim::vhdl {

/// Afterwards only a Register reads an Edge. Throws Unsupported for a use of an edge that no
/// register has.
void infer_storage(Circuit& circuit);

}  // namespace lcdsim::vhdl
