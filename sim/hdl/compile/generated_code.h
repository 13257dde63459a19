#pragma once

#include <filesystem>
#include <string>

namespace lcdsim {

/// C++ that includes all of Verilator's output in `folder`, and tells embedded/model.inc which
/// shortcuts that output allows. Each shortcut needs to be recognised, so code of an unknown form
/// takes the long way.
std::string gather_generated_code(const std::filesystem::path& folder, bool traced);

}  // namespace lcdsim
