// Carries Z through a circuit in two states, as Verilator has no more.
#pragma once

#include "sim/hdl/vhdl/netlist/circuit.h"

namespace lcdsim::vhdl {

/// Gives each wire that may be at Z a twin, which is 1 where it is, and sets TopPort::floating.
/// From here on Z in a constant counts as 0. Logic that reads such a wire, and a net with several
/// drivers, are doubts.
void add_floating_twins(Circuit& circuit);

}  // namespace lcdsim::vhdl
