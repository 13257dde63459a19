// Has Verilator turn a design into C++.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "sim/hdl/compile/wrapper.h"
#include "sim/hdl/source_names.h"

namespace lcdsim {

/// A design that is ready for Verilator.
struct VerilatorInput {
  std::string text;
  Wrapper wrapper;
  bool uses_primitives = false;
  bool has_both_assignments = false;  ///< Some register gets both `=` and `<=`, which is seen to.
};

/// Writes the C++ into `folder`, and returns code that includes it all. Throws Error.
std::string verilate(const VerilatorInput& input, const std::filesystem::path& folder,
                     const SourceNames& names);

}  // namespace lcdsim
