// What the module does for Verilog alone.
#pragma once

namespace lcdsim::vpi {

/// Gives each register and memory word its level at power-up, before the design's own initial
/// values, and adds the task `$lcdsim_find(NAME, PATH)`, which asks lcdsim for a memory file.
void add_verilog_support(unsigned seed);

}  // namespace lcdsim::vpi
