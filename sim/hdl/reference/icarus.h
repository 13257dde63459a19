// Verilog on Icarus.
#pragma once

#include <map>
#include <memory>
#include <string>

#include "sim/hdl/reference/simulator.h"
#include "sim/hdl/verilog/hierarchy.h"

namespace lcdsim::reference {

/// Takes what `top` needs from the hierarchy. `names` must outlive the result. Throws Error.
std::unique_ptr<Simulator> read_for_icarus(const Hierarchy& hierarchy, const std::string& top,
                                           const std::map<std::string, std::string>& parameters,
                                           const SourceNames& names);

}  // namespace lcdsim::reference
