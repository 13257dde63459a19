#pragma once

#include "sim/hdl/verilog/token.h"

namespace lcdsim {

/// Lets a module keep Z in a register, or pass it from one net to another, as in `db <= 8'hZZ`.
/// Verilator understands a Z only in a continuous assignment to the net that floats. So each such
/// signal becomes two of two states, one with Z as 0 and one with Z as 1, and floats where they
/// differ.
void rewrite_stored_z(Tokens& module);

/// Whether anything in these tokens could let a net float.
bool may_float(const Tokens& tokens);

}  // namespace lcdsim
