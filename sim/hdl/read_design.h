// Turns a user's sources into the text that Verilator compiles.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "sim/hdl/doubt.h"
#include "sim/hdl/source_names.h"
#include "sim/hdl/sources.h"
#include "sim/hdl/verilog/program.h"

namespace lcdsim {

/// What reading the sources gave.
struct ReadSources {
  Program program;
  SourceNames names;
  std::vector<std::filesystem::path> files;    ///< Every one that was read.
  std::vector<std::filesystem::path> folders;  ///< Where the design's own data files may be.
  std::vector<std::string> notes;
  std::vector<Doubt> doubts;
};

/// Reads the sources, finds the top and all that it needs, and repairs their syntax.
/// It takes milliseconds, so it is done on every run and its outcome is the cache's key.
/// Throws Error.
ReadSources read_design(const Sources& given, const std::filesystem::path& scratch);

}  // namespace lcdsim
