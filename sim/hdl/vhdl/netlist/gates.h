// The Verilog for each kind of gate in GHDL's netlist.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lcdsim::vhdl {

/// The Verilog expression for a gate such as "add", given those of its inputs. Nothing for a kind
/// that is not known.
std::optional<std::string> gate_expression(std::string_view kind, std::vector<std::string> inputs);

}  // namespace lcdsim::vhdl
