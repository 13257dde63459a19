// A copy of a variable that GHDL 2.0's synthesis lets change the variable itself:
//
//     v := q;
//     if a then v := d; end if;
//     if b then q <= v; end if;  -- From here on, v is d only if a and b.
//
// It merges the two conditions where the target and the variable had the same value before.
#pragma once

#include "sim/hdl/vhdl/tree/syntax.h"

namespace lcdsim::vhdl {

bool may_change_its_source(const Syntax& assignment);

}  // namespace lcdsim::vhdl
