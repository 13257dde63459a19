// What the user says about a design's sources.
#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace lcdsim {

/// A source that is not a file, such as RTL embedded in the program.
struct SourceText {
  std::string name;
  std::string text;
};

/// Everything that decides what is compiled.
struct Sources {
  std::vector<std::filesystem::path> files;  ///< Verilog, SystemVerilog and VHDL
  std::vector<SourceText> texts;             ///< SystemVerilog, read before the files
  std::vector<std::filesystem::path> lists;  ///< -f
  std::vector<std::filesystem::path> include_dirs;
  std::vector<std::string> defines;     ///< NAME or NAME=VALUE
  std::vector<std::string> parameters;  ///< NAME=VALUE, for the top module
  std::string top;                      ///< empty: find it
  /// Dotted paths below the top module, without a slice. Each is read like an output.
  std::vector<std::string> taps;
  bool is_vhdl_2008 = false;  ///< a project says so; otherwise VHDL-93 is tried first
  bool traced = false;        ///< whether a simulation can record the design's own signals
};

/// Hears of each step of a build that may take a while.
using BuildProgress = std::function<void(std::string_view step)>;

}  // namespace lcdsim
