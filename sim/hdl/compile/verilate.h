#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "sim/hdl/source_names.h"
#include "sim/hdl/verilog/unit.h"

namespace lcdsim {

/// A design as Verilator gets it: preprocessed, rewritten, and with only what its top needs.
struct Program {
  std::string top;
  std::vector<Unit> units;
  std::vector<std::string> parameters;  ///< NAME=VALUE, each a Verilog literal.
  std::vector<std::string> taps;
  bool uses_primitives = false;

  bool traced = false;

  /// Text that differs whenever the compiled design could.
  std::string identity() const;
};

/// Throws Verilator's syntax errors in these units, if there are any.
void check_syntax(std::vector<Unit> units, const std::filesystem::path& folder,
                  const SourceNames& names);

/// Turns the program into C++ in `folder`, and returns the tables of its ports. Throws Error.
std::string verilate(const Program& program, const std::filesystem::path& folder,
                     const SourceNames& names);

}  // namespace lcdsim
