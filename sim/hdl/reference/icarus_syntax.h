// Spells legal Verilog that Icarus 11 cannot parse in a way that it can, and that means the same.
#pragma once

#include "sim/hdl/verilog/unit.h"

namespace lcdsim::reference {

/// `output reg a = 0, b = 0` in a module's header becomes `output reg a = 0, output reg b = 0`.
void declare_each_port(Unit& module);

}  // namespace lcdsim::reference
