// Finds the connections of a module's instances among its tokens.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "sim/hdl/verilog/token.h"

namespace lcdsim {

/// What one port of an instance or gate is connected to. The numbers are indices into the tokens.
struct PortConnection {
  std::string module;
  std::string port;  ///< Its name, or else its position from "1" on.
  std::size_t begin = 0;
  std::size_t end = 0;
  std::size_t statement = 0;      ///< The module's name, which opens the instantiation.
  std::size_t statement_end = 0;  ///< After its `;`.
};

/// Those of the instances of `modules`, which may be gates too.
std::vector<PortConnection> find_connections(const Tokens& parent,
                                             const std::set<std::string>& modules);

}  // namespace lcdsim
