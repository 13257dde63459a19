// What the module does for Verilog alone.
#pragma once

namespace lcdsim::vpi {

/// Gives each register and memory word that has no initial value its level at
/// power-up, and adds the task `$lcdsim_find(NAME, PATH)`, which asks lcdsim for a memory file.
void add_verilog_support(unsigned seed);

}  // namespace lcdsim::vpi
