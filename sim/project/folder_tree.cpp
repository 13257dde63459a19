#include "sim/project/folder_tree.h"

#include <algorithm>
#include <deque>
#include <set>

#include "models/base/text.h"
#include "sim/support/lists.h"

namespace lcdsim {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kLargestProjectFile = std::size_t{16} << 20;

/// These hold netlists and copies, which would define the design's modules a second time.
bool holds_results(const fs::path& folder) {
  const std::vector<std::string> names = {
      "db",        "incremental_db", "output_files", "greybox_tmp",  "rtl_work",
      "gate_work", "isim",           "xst",          "netgen",       "_ngo",
      "_xmsgs",    "obj_dir",        "node_modules", "atom_netlists"};
  const std::string name = lowercase(folder.filename().string());
  const bool is_gowins = name == "gwsynthesis" || name == "pnr";
  return starts_with(name, ".") || contains(names, name) || is_gowins ||
         has_extension(folder, ".cache .runs .sim .hw .ip_user_files .sdk");
}

fs::path or_current(const fs::path& folder) { return folder.empty() ? "." : folder; }

/// At most `most` of them.
std::vector<fs::path> sorted_names_in(const fs::path& folder, std::size_t most) {
  std::vector<fs::path> names;
  std::error_code failure;
  for (fs::directory_iterator entry(or_current(folder), failure), end;
       !failure && entry != end && names.size() < most; entry.increment(failure)) {
    names.push_back(entry->path().filename());
  }
  std::sort(names.begin(), names.end());
  return names;
}

/// How many parts two paths have in common at their ends, in any letter case.
std::size_t common_end(const fs::path& one, const fs::path& other) {
  const std::vector<std::string> ours = split(lowercase(one.string()), '/');
  const std::vector<std::string> theirs = split(lowercase(other.string()), '/');
  const auto parting = std::mismatch(ours.rbegin(), ours.rend(), theirs.rbegin(), theirs.rend());
  return static_cast<std::size_t>(parting.first - ours.rbegin());
}

}  // namespace

FolderTree::FolderTree(fs::path root) : root_(std::move(root)) {
  std::set<fs::path> entered;
  std::size_t entries = 0;
  std::error_code ignored;
  for (std::deque<std::pair<fs::path, int>> open = {{root_, 0}}; !open.empty() && is_whole_;
       open.pop_front()) {
    const auto [folder, depth] = open.front();
    if (!entered.insert(fs::canonical(or_current(folder), ignored)).second) continue;
    const std::vector<fs::path> names = sorted_names_in(folder, kMostEntries - entries + 1);
    entries += names.size();
    is_whole_ = entries <= kMostEntries;
    for (const fs::path& name : names) {
      const fs::path path = (folder / name).lexically_normal();
      const fs::file_status status = fs::status(path, ignored);
      // An archive from macOS has a "._top.v" beside each file.
      if (fs::is_regular_file(status) && !starts_with(name.string(), ".")) files_.push_back(path);
      if (fs::is_directory(status) && depth < kDeepest && !holds_results(path)) {
        open.emplace_back(path, depth + 1);
      }
    }
  }
}

std::optional<fs::path> FolderTree::find(const std::string& written) const {
  std::string name(trimmed(written));
  std::replace(name.begin(), name.end(), '\\', '/');
  if (name.empty()) return {};
  if (auto exact = find_in_any_case(root_, name)) return exact;

  std::optional<fs::path> best;
  std::size_t best_parts = 0;
  for (const fs::path& file : files_) {
    const std::size_t parts = common_end(file, name);
    if (parts > best_parts) std::tie(best, best_parts) = std::pair(file, parts);
  }
  // A folder, or a file that is beside the project's folder, is not in the list.
  const std::vector<std::string> parts = split(name, '/');
  for (std::size_t count = parts.size() - 1; count > best_parts; --count) {
    const std::string end =
        join({parts.end() - static_cast<std::ptrdiff_t>(count), parts.end()}, "/");
    if (end.empty() || starts_with(end, "/") || starts_with(end, "..")) continue;
    for (const fs::path& from : {root_, root_ / ".."}) {
      if (auto found = find_in_any_case(from, end)) return found;
    }
  }
  return best;
}

std::optional<fs::path> find_in_any_case(const fs::path& folder, const fs::path& relative) {
  std::error_code ignored;
  fs::path found = folder;
  for (const fs::path& part : relative) {
    if (fs::exists(found / part, ignored)) {
      found /= part;
      continue;
    }
    const std::vector<fs::path> names = sorted_names_in(found, FolderTree::kMostEntries);
    const auto same = std::find_if(names.begin(), names.end(), [&](const fs::path& name) {
      return lowercase(name.string()) == lowercase(part.string());
    });
    if (same == names.end()) return {};
    found /= *same;
  }
  // Through a link, ".." leads elsewhere than it reads.
  const fs::path shorter = found.lexically_normal();
  return fs::equivalent(shorter, found, ignored) ? shorter : found;
}

bool has_extension(const fs::path& file, std::string_view extensions) {
  return contains(split(extensions, ' '), lowercase(file.extension().string()));
}

std::string read_project_text(const fs::path& file) {
  return normalize_text(read_file(file, kLargestProjectFile));
}

}  // namespace lcdsim
