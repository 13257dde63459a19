// Makes one circuit of the modules of GHDL's netlist.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "sim/hdl/vhdl/netlist/circuit.h"
#include "sim/hdl/vhdl/netlist/gate_netlist.h"

namespace lcdsim::vhdl {

/// How a port of the top numbers its bits. With the width, one bound gives the other.
struct PortRange {
  std::string name;  ///< In lower case.
  std::optional<int> left = {};
  std::optional<int> right = {};
  bool ascends = false;
};

/// What a netlist does not say.
struct NetlistContext {
  std::vector<PortRange> ports;     ///< In the order in which they are declared.
  std::set<std::string> variables;  ///< The names that any variable has, in lower case.
  std::vector<UndrivenBits> undriven;
};

/// Throws Unsupported.
Circuit flatten(const std::vector<GateModule>& modules, const NetlistContext& context);

}  // namespace lcdsim::vhdl
