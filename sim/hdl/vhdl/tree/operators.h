// The standard operators and functions that GHDL synthesizes as it simulates them.
#pragma once

#include <optional>
#include <string>

#include "sim/hdl/vhdl/tree/static_values.h"

namespace lcdsim::vhdl {

/// For an operator or a call of a subprogram of `std` or `ieee`: its form, if that is doubted.
std::optional<std::string> doubted_operation(const Syntax& call, const StaticValues& values);

}  // namespace lcdsim::vhdl
