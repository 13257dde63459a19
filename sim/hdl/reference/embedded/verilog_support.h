// What the module does for Verilog alone.
#pragma once

namespace lcdsim::vpi {

/// Adds the function `$lcdsim_power_up`, which gives each register and memory word that has no
/// initial value its first level, and the task `$lcdsim_find(NAME, PATH)`, which asks lcdsim for a
/// memory file.
void add_verilog_support(unsigned seed);

}  // namespace lcdsim::vpi
