// Repairs a port that is declared twice.
#pragma once

#include "sim/hdl/verilog/unit.h"

namespace lcdsim {

/// Takes out a `wire` or `reg` declaration that repeats a port of the module's header, and keeps
/// its value. The standard forbids one after `module m(output q)`, but synthesis tools take it.
void merge_redeclared_ports(Unit& module);

}  // namespace lcdsim
