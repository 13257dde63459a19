// Writes a circuit as one flat Verilog module.
//
// GHDL 2.0 can write Verilog itself, but drops each `when others` and some initial values, takes
// signed numbers as unsigned, and does not let a lower entity read an inout.
#pragma once

#include <string>
#include <vector>

#include "sim/hdl/verilog/unit.h"
#include "sim/hdl/vhdl/netlist/circuit.h"

namespace lcdsim::vhdl {

/// A component with no entity becomes an instance of the module of `foreign` that has its name.
/// Throws Unsupported.
std::string as_verilog(const Circuit& circuit, const std::string& module,
                       const std::vector<Unit>& foreign);

}  // namespace lcdsim::vhdl
