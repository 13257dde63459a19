// A design's Verilog as Verilator reads it, and the run of Verilator that elaborates it.
#pragma once

#include <filesystem>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "sim/hdl/source_names.h"
#include "sim/hdl/verilog/unit.h"

namespace lcdsim {

/// It is preprocessed, its syntax is repaired, and it has only what its top needs.
struct Program {
  std::string top;
  std::vector<Unit> units;
  std::vector<std::string> parameters;  ///< NAME=VALUE, each a Verilog literal.
  std::vector<std::string> taps;
  bool uses_primitives = false;
  bool traced = false;
  /// The words after which `#` is not a delay, such as the names of modules.
  std::set<std::string> parameterised;
  /// For each file that is not read as SystemVerilog, which older dialect it is in.
  std::map<std::string, std::size_t> dialects;

  std::string text() const;
  /// Text that differs whenever the compiled design could.
  std::string identity() const;
};

/// Throws Verilator's syntax errors in these units, if there are any.
void check_syntax(std::vector<Unit> units, const std::filesystem::path& folder,
                  const SourceNames& names);

/// Finds the program's dialects, and returns the file in `folder` to which Verilator has written
/// its tree. Throws Error.
std::filesystem::path elaborate(Program& program, const std::filesystem::path& folder,
                                const SourceNames& names);

}  // namespace lcdsim
