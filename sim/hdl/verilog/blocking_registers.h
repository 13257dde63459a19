// Makes a register that a clocked block sets with `=` the flip-flop that synthesis makes of it.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "sim/hdl/doubt.h"
#include "sim/hdl/verilog/token.h"

namespace lcdsim {

/// The block works on a copy of each of `registers`, its `<=` only notes bits and their values, and
/// it ends in one `<=` of the whole register. So no other block sees a change before the edge is
/// over, and Verilator, which would store a `<=` over anything that `=` has set, loses nothing.
/// What cannot be done so is added to `doubts`.
void rewrite_blocking_registers(Tokens& module, const std::set<std::string>& registers,
                                std::vector<Doubt>& doubts);

}  // namespace lcdsim
