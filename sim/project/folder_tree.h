// The files under a user's folder, and how a path from another machine is found among them.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lcdsim {

class FolderTree {
 public:
  static constexpr std::size_t kMostEntries = 20'000;
  static constexpr int kDeepest = 12;

  /// Leaves out hidden folders and those in which tools keep their results. It follows links, and
  /// enters no folder twice.
  explicit FolderTree(std::filesystem::path root);

  /// The nearest to the root first, and then by name.
  const std::vector<std::filesystem::path>& files() const { return files_; }
  /// False if the search was stopped at kMostEntries.
  bool is_whole() const { return is_whole_; }

  /// What a project in the root means by `written`: the path itself, in any letter case; or else
  /// the longest end of it that leads somewhere from the root, from its parent, or inside the tree.
  std::optional<std::filesystem::path> find(const std::string& written) const;

 private:
  std::filesystem::path root_;
  std::vector<std::filesystem::path> files_;
  bool is_whole_ = true;
};

/// `relative` under `folder`, with each part in any letter case.
std::optional<std::filesystem::path> find_in_any_case(const std::filesystem::path& folder,
                                                      const std::filesystem::path& relative);

/// Whether the extension is one of `extensions`, as in ".v .sv", in any letter case.
bool has_extension(const std::filesystem::path& file, std::string_view extensions);

/// A project or constraints file as UTF-8 with LF line ends. Throws Error.
std::string read_project_text(const std::filesystem::path& file);

}  // namespace lcdsim
