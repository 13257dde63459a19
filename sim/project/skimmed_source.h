// The names in a source file, without parsing it: enough to tell which file to offer the engines.
#pragma once

#include <filesystem>
#include <set>
#include <string>
#include <vector>

namespace lcdsim {

struct SkimmedSource {
  /// A file that cannot be read has no names; whoever needs it will say so.
  explicit SkimmedSource(std::filesystem::path path);

  std::filesystem::path file;
  std::vector<std::string> defined;  ///< Modules, entities and packages, as they are spelt.
  std::set<std::string> words;       ///< All of its names, in lower case.
};

bool is_hdl_source(const std::filesystem::path& file);

}  // namespace lcdsim
