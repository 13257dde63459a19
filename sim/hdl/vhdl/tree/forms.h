// The forms of VHDL that differential tests cover. Any other is a doubt.
#pragma once

#include <vector>

#include "sim/hdl/doubt.h"
#include "sim/hdl/vhdl/tree/instances.h"

namespace lcdsim::vhdl {

/// For an instance, and for the constants and subprograms that it uses from packages.
std::vector<Doubt> doubted_forms(const Instance& instance);

}  // namespace lcdsim::vhdl
