#pragma once

#include <set>
#include <string>
#include <vector>

#include "sim/hdl/verilog/unit.h"

namespace lcdsim {

// Verilator 5.006 gets several kinds of delay wrong, so each is rewritten to a kind that it gets
// right. After a word in `parameterised`, such as a module's name, `#` is not a delay.

/// Makes an inertial process of each delayed `assign`, net and gate. Verilator starts such a delay
/// whenever it evaluates the logic, changed or not, so that two in a row keep each other running.
/// Returns the delays that it had to drop instead: on a net that is assigned elsewhere, and in an
/// `always @*`, which Verilator would never wake.
std::vector<Token> rewrite_combinational_delays(Tokens& module,
                                                const std::set<std::string>& parameterised);

/// Rewrites delays and `$time` for a timescale of 1 ps, and says whether there is a delay.
/// Verilator scales the delays of an inlined module by its parent's timescale, and wraps them at
/// 2^32 ps, which is 4.3 ms.
bool rewrite_timescale(Unit& unit, const std::set<std::string>& parameterised);

}  // namespace lcdsim
