// Makes VHDL's signals and variables begin as their hardware does at power-up.
#pragma once

#include <string>

#include "sim/hdl/reference/vhdl_types.h"

namespace lcdsim::reference {

/// The file with an initial value for each signal, variable and output of std_ulogic that has none:
/// '0', or under a seed a random level, where a simulator would hold 'U' for good. GHDL's VPI
/// cannot give them. Every line keeps its number.
std::string with_power_up_values(const VhdlText& file, VhdlTypes types, bool is_seeded);

/// The body of the package lcdsim_noise of support.vhd.
std::string noise_package_body(int seed);

}  // namespace lcdsim::reference
