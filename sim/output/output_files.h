#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "sim/commands/command.h"
#include "sim/output/console.h"
#include "sim/support/files.h"

namespace lcdsim {

/// The files that a command was asked to write, each under the name of its flag. `-` is standard
/// output. All is checked before the work begins, and nothing appears before commit().
class OutputFiles {
 public:
  /// Opens the value of each of `flags` that was given and is a path. The project file and a
  /// module file are inputs without being listed. Throws Error.
  OutputFiles(const Arguments& arguments, const Flags& flags,
              const std::vector<std::filesystem::path>& inputs);

  /// Throws Error if `path` cannot be written, is an input, or is another output.
  void add(const std::string& name, const std::filesystem::path& path);
  /// Throws Error if any of these is an output.
  void protect(const std::vector<std::filesystem::path>& inputs);

  bool has(const std::string& name) const { return files_.count(name) != 0; }
  /// Whether it is an ordinary file, and no device or pipe.
  bool is_ordinary(const std::string& name) const;
  /// Where its contents are to be written.
  const std::filesystem::path& draft(const std::string& name) const;
  /// Puts every draft in its place. Throws Error.
  void commit();

  /// Where text for the user goes: standard error, if an output has taken standard output.
  Console console() const;

 private:
  struct File {
    std::filesystem::path path;
    std::unique_ptr<TemporaryFolder> stdout_folder;  ///< Holds what goes to standard output.
    std::unique_ptr<AtomicFile> file;
  };

  std::map<std::string, File> files_;
  std::vector<std::filesystem::path> inputs_;
};

}  // namespace lcdsim
