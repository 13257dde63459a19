// Lets each inout hear the net that it is on. GHDL's netlist only has the way out.
#pragma once

#include <vector>

#include "sim/hdl/vhdl/netlist/circuit.h"

namespace lcdsim::vhdl {

/// The two wires of an inout of any entity.
struct Inout {
  Net driven = kNoNet;
  Net heard = kNoNet;  ///< It has no driver yet.
};

/// Also joins each output of a foreign instance that leads to a port of the top straight to that
/// port, so that it can float and hear the board.
void join_inouts(Circuit& circuit, const std::vector<Inout>& inouts);

}  // namespace lcdsim::vhdl
