// The value at which a signal starts if none is given: its type's 'left. Synthesis takes 0.
#pragma once

#include <optional>
#include <string>

#include "sim/hdl/vhdl/tree/static_values.h"

namespace lcdsim::vhdl {

/// As VHDL, such as `(others => 1)`. Empty if it is all zeros, and nothing if it is not known.
std::optional<std::string> left_value(const Syntax& type, const StaticValues& values);

}  // namespace lcdsim::vhdl
