// The Verilog for each kind of gate in GHDL's netlist.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sim/hdl/vhdl/gate_netlist.h"

namespace lcdsim {

/// The Verilog expression for a gate without state, given the names of its inputs. An input is
/// empty if it has no bits or no driver. Nothing for a gate of another kind.
std::optional<std::string> gate_expression(const Gate& gate,
                                           const std::vector<std::string>& inputs);

/// The Verilog processes of a flip-flop whose first input is an event such as "posedge clk".
std::optional<std::string> flip_flop(const Gate& gate, const std::string& output,
                                     const std::vector<std::string>& inputs);

}  // namespace lcdsim
