// Keeps compiled designs between runs.
#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

#include "sim/support/files.h"

namespace lcdsim {

/// The name of a cache entry: a hash of all that went into it.
class CacheKey {
 public:
  CacheKey& add(std::string_view text);
  /// A tool, by its path, size and time of change.
  CacheKey& add_tool(const std::filesystem::path& file);
  std::string name(std::string_view suffix) const;

 private:
  std::string material_;
};

/// Files that are costly to make. An entry is one file that appears by a rename, so any number of
/// runs can share the cache and any of them can be killed. A hash of its contents stands beside it.
class Cache {
 public:
  /// In $LCDSIM_CACHE, $XDG_CACHE_HOME/lcdsim or ~/.cache/lcdsim. If the default cannot be written,
  /// it is a temporary folder.
  Cache();

  /// Where an entry is or will be.
  std::filesystem::path path(const std::string& name) const { return entries_ / name; }
  /// Whether the entry exists and is as it was stored. It then counts as just used.
  bool use(const std::string& name) const;
  /// Moves a file of scratch() in, and drops the longest unused entries if the cache is too large.
  void store(const std::filesystem::path& file, const std::string& name) const;

  /// This run's own folder, beside the entries.
  const std::filesystem::path& scratch() const { return scratch_->path(); }

 private:
  void open(const std::filesystem::path& root);
  void move_in(const std::filesystem::path& file, const std::string& name) const;
  void trim() const;

  std::unique_ptr<TemporaryFolder> substitute_;
  std::filesystem::path entries_;
  std::unique_ptr<TemporaryFolder> scratch_;
};

}  // namespace lcdsim
