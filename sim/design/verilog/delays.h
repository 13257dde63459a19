#pragma once

#include <set>
#include <string>

#include "sim/design/verilog/unit.h"

namespace lcdsim {

/// Rewrites a unit's delays and `$time` for a timescale of 1 ps, and says whether it has a delay.
/// Verilator 5.006 scales the delays of an inlined module by its parent's timescale, and wraps
/// them at 2^32 ps, which is 4.3 ms. After a word in `parameterised`, `#` is not a delay.
bool rewrite_delays(Unit& unit, const std::set<std::string>& parameterised);

/// The function that rewritten delays call.
constexpr std::string_view kDelayFunction = R"(
function automatic longint lcdsim_delay(real steps, real precision);
  return longint'(real'(longint'(steps)) * precision);
endfunction
)";

}  // namespace lcdsim
