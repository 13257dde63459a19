// Makes a module's registers start in Verilator as they do on a board.
#pragma once

#include <string>

#include "sim/hdl/verilog/token.h"

namespace lcdsim {

/// `powered` names a signal that rises once the logic has settled at time zero.
///
/// An asynchronous reset acts on its level, so one that is active by then gets its edge then. With
/// `masks_clocks`, a clock that logic makes high from the start does not count as having risen.
void rewrite_power_up(Tokens& module, const std::string& powered, bool masks_clocks);

}  // namespace lcdsim
