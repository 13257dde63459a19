#pragma once

#include <filesystem>
#include <vector>

#include "sim/source/signal.h"

namespace lcdsim {

/// The top module's ports, from Verilator's XML. Those that are not plain bits, such as reals,
/// interfaces and unpacked arrays, cannot be pins and are left out.
std::vector<Signal> read_top_ports(const std::filesystem::path& xml);

}  // namespace lcdsim
