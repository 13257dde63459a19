// The sources of a vendor's project: those that it lists, and those that its tool would find.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "sim/project/folder_tree.h"
#include "sim/project/skimmed_source.h"

namespace lcdsim {

/// Quartus finds an unlisted module in the file of its name, and each tool lists a generated block
/// by its settings and not by its source. So a file of the tree is added if it has the name of
/// something that is used and not yet defined.
class ListedSources {
 public:
  /// `tree` must outlive it.
  ListedSources(std::vector<std::filesystem::path> listed, const FolderTree& tree,
                const std::string& top);

  std::vector<std::filesystem::path> files() const;
  /// As its source spells it; empty if there is none.
  std::string top() const;
  bool top_has_word(const std::string& word) const;

  /// The drawing that has the top's name.
  std::optional<std::filesystem::path> schematic() const;
  /// Of the modules that a drawing names; empty if none is like an LCD's driver.
  std::string most_like_a_driver(const std::filesystem::path& drawing) const;

 private:
  void add(const std::filesystem::path& file);
  void add_those_that_are_used();
  const SkimmedSource* source_of_top() const;

  std::vector<std::filesystem::path> listed_;
  const FolderTree& tree_;
  std::string top_;  ///< In lower case, as are the two sets.
  std::set<std::string> used_;
  std::set<std::string> defined_;
  std::vector<SkimmedSource> sources_;
};

}  // namespace lcdsim
