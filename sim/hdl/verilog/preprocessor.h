// Turns Verilog files into tokens, with their macros expanded.
#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "sim/hdl/source_names.h"
#include "sim/hdl/sources.h"
#include "sim/hdl/verilog/token.h"

namespace lcdsim {

/// Runs Verilator's preprocessor on copies of the sources. The copies are UTF-8 and have no
/// comments, since a comment in a legacy encoding, or one that begins with a tool's name, upsets
/// it.
class Preprocessor {
 public:
  /// The copies go into `folder`. All three must outlive this object.
  Preprocessor(const Sources& sources, const std::filesystem::path& folder, SourceNames& names);

  /// Returns false if the file has been added before.
  bool add(const std::filesystem::path& file);
  void add(const SourceText& source);
  /// All that has been added, with macros expanded. Throws Error.
  Tokens run() const;

  /// The files that were read, included ones too.
  std::vector<std::filesystem::path> files() const;
  /// Where an included file or a module's file is looked for.
  std::vector<std::filesystem::path> folders() const;

 private:
  std::string copy(const std::filesystem::path& file);
  std::string with_includes_copied(const std::string& text, const std::filesystem::path& beside);

  const Sources& sources_;
  const std::filesystem::path& folder_;
  SourceNames& names_;
  std::map<std::filesystem::path, std::string> aliases_;  ///< By canonical path.
  std::vector<std::string> added_;
};

}  // namespace lcdsim
