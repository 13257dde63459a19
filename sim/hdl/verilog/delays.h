// Rewrites each kind of delay that Verilator 5.006 gets wrong to a kind that it gets right.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "sim/hdl/doubt.h"
#include "sim/hdl/verilog/unit.h"

namespace lcdsim {

// After a word in `parameterised`, such as a module's name, `#` is not a delay.

/// Makes an inertial process of each delayed `assign`. Verilator starts such a delay whenever it
/// evaluates the logic, changed or not, so that two in a row keep each other running. The first one
/// starts when the signal `powered` rises. A delay on a gate, on a net that is assigned elsewhere,
/// or in an `always @*`, which Verilator would never wake, is dropped and added to `doubts`.
void rewrite_combinational_delays(Tokens& module, const std::set<std::string>& parameterised,
                                  const std::string& powered, std::vector<Doubt>& doubts);

/// Rewrites delays and `$time` for a timescale of 1 ps, and says whether there is a delay.
/// Verilator scales the delays of an inlined module by its parent's timescale, and wraps them at
/// 2^32 ps, which is 4.3 ms.
bool rewrite_timescale(Unit& unit, const std::set<std::string>& parameterised,
                       std::vector<Doubt>& doubts);

}  // namespace lcdsim
