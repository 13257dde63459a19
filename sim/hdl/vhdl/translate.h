// Turns GHDL's netlist into one flat Verilog module.
#pragma once

#include <map>
#include <string>
#include <utility>
#include <vector>

#include "sim/hdl/verilog/unit.h"
#include "sim/hdl/vhdl/gate_netlist.h"

namespace lcdsim {

/// What a netlist does not say about its top.
struct EntityOutline {
  std::string name;
  std::vector<std::string> port_order;                ///< In lower case, as are the next's keys.
  std::map<std::string, std::pair<int, int>> ranges;  ///< Where the bounds are plain numbers.
};

/// A netlist as one flat Verilog module, a statement a line. A component with no entity becomes an
/// instance of the module of `foreign` that has its name. Throws Error.
///
/// GHDL 2.0 can write Verilog itself, but drops each `when others` and some initial values, takes
/// signed numbers as unsigned, and does not let a lower entity read an inout.
std::string translate_netlist(const std::vector<GateModule>& modules, const EntityOutline& outline,
                              const std::vector<Unit>& foreign);

}  // namespace lcdsim
