// The files that a command writes: checked before the work begins, and whole or absent after it.
#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include <lcdsim/error.h>

#include "sim/output/console.h"
#include "sim/output/output_spec.h"
#include "sim/support/files.h"

namespace lcdsim {

/// An output cannot be written, is named twice, or is an input.
class OutputRefused : public Error {
 public:
  using Error::Error;
};

class OutputFiles {
 public:
  /// Throws OutputRefused, as add() and protect() do. Nothing appears before commit().
  explicit OutputFiles(const OutputSpec& spec);

  void add(Output output, const std::filesystem::path& path);
  /// Refuses any output that is one of these.
  void protect(const std::vector<std::filesystem::path>& inputs);

  bool has(Output output) const { return files_.count(output) != 0; }
  /// Whether it is an ordinary file, and no device or pipe.
  bool is_ordinary(Output output) const;
  /// Where its contents are to be written, for a writer that opens the file itself.
  const std::filesystem::path& draft(Output output) const;
  /// If the output was asked for, writes the text that `make` returns to its draft. Throws Error.
  template <typename Make>
  void write(Output output, Make make) {
    if (has(output)) write_draft(output, make());
  }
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

  void write_draft(Output output, const std::string& text);

  std::map<Output, File> files_;
  std::vector<std::filesystem::path> inputs_;
};

/// Whether an output of this name goes to standard output.
bool is_stdout(const std::filesystem::path& path);

}  // namespace lcdsim
