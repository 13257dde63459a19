// Temporary folders, and files that are written whole or not at all.
#pragma once

#include <filesystem>
#include <string_view>

namespace lcdsim {

/// A new private folder, removed with all in it when this object goes.
class TemporaryFolder {
 public:
  /// Throws Error if it cannot be made. By default it is in the system's temporary folder.
  explicit TemporaryFolder(const std::filesystem::path& parent = {});
  ~TemporaryFolder();
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;

  const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
};

/// A file that appears whole or not at all: it is written under another name and then renamed.
/// A device or pipe, such as /dev/stdout, gets the finished contents instead.
class AtomicFile {
 public:
  /// Throws Error at once if `target` cannot be written.
  explicit AtomicFile(std::filesystem::path target);
  ~AtomicFile();
  AtomicFile(const AtomicFile&) = delete;
  AtomicFile& operator=(const AtomicFile&) = delete;

  /// Where to write, for a writer that opens the file itself.
  const std::filesystem::path& draft() const { return draft_; }
  /// Puts the draft in the target's place. Throws Error.
  void commit();
  /// Writes `contents` to the draft and commits it.
  void commit(std::string_view contents);

 private:
  std::filesystem::path name_;    ///< As the user gave it.
  std::filesystem::path target_;  ///< With links followed.
  std::filesystem::path draft_;
  bool is_stream_ = false;
};

/// The file that a chain of links ends at, which need not exist yet.
std::filesystem::path followed(std::filesystem::path path);

/// Whether writing to one would change the other. Neither need exist; /dev/null never changes.
bool same_file(const std::filesystem::path& a, const std::filesystem::path& b);
/// Whether it is a device, a pipe or an open file descriptor, which can only be added to.
bool is_stream(const std::filesystem::path& path);

/// Throws Error if not all of it could be written.
void write_file(const std::filesystem::path& path, std::string_view contents);

}  // namespace lcdsim
