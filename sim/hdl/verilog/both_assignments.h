// Lets one clocked block set a register with both `=` and `<=`.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "sim/hdl/doubt.h"
#include "sim/hdl/verilog/token.h"

namespace lcdsim {

/// Verilator ends each edge by storing what it has gathered for `<=`, over anything that `=` has
/// set. So each `<=` to one of `registers` only notes its bits and their values, and the block ends
/// in one `<=` of the whole register. What cannot be done so is added to `doubts`.
void rewrite_both_assignments(Tokens& module, const std::set<std::string>& registers,
                              std::vector<Doubt>& doubts);

}  // namespace lcdsim
