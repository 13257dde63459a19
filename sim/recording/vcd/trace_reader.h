// Reads the VCD that an engine writes of a design. A Recording follows a few chosen signals of up
// to 64 bits, in any dialect; this gives every signal, of any width, from a file in picoseconds.
#pragma once

#include <filesystem>

#include "sim/source/design_trace.h"

namespace lcdsim {

/// The file must outlive the result.
DesignTrace read_design_trace(const std::filesystem::path& path);

}  // namespace lcdsim
