// Joins a design to the built-in stand-ins for vendors' primitives.
#pragma once

#include <map>
#include <string>
#include <string_view>

#include "sim/hdl/verilog/hierarchy.h"

namespace lcdsim {

/// The name under which a vendor's primitive would be built in: one module may serve for several.
std::string_view stand_in_for(std::string_view name);

/// The built-in module for each name that `top` lacks, where there is one.
std::map<std::string, Unit> primitives_below(const Hierarchy& hierarchy, const std::string& top);

/// Makes each instance of a key of `primitives` one of that built-in module, and tells it what only
/// its surroundings show.
///
/// A PLL's output that nothing reads gets `USES_<port>` set to 0: it would often run at a
/// gigahertz, and take all of the run's time. An input that goes to an SB_IO's PACKAGE_PIN goes to
/// its LCDSIM_INPUT instead, since Verilator lets no input meet an inout.
void adapt_primitive_instances(Unit& module, const std::map<std::string, Unit>& primitives);

}  // namespace lcdsim
