// How a user's files are found, read and named.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace lcdsim {

/// Verilator cuts a path at a space and expands a `$` in it, so it only ever sees plain aliases.
/// They also keep the user's folder out of the cache's key.
class SourceNames {
 public:
  /// A new alias, which is also a valid file name.
  std::string add(std::string name);
  /// A tool's message with the user's names in place of the aliases.
  std::string restore(std::string_view message) const;
  /// The user's file that an alias stands for; empty for built-in text and for a netlist of VHDL.
  std::string users_file(const std::string& alias) const;

 private:
  std::vector<std::string> names_;
};

/// A source file as UTF-8 with LF line ends. Throws Error.
std::string read_source(const std::filesystem::path& path);

/// The file that a source means by `name`, in the first of `folders` that has it. Sources that
/// were written on Windows may use backslashes and the wrong letter case. Empty if there is none.
std::filesystem::path locate(std::string name, const std::vector<std::filesystem::path>& folders);

/// The file that `$readmem` means by `name`. Throws Error.
std::filesystem::path find_memory_file(const std::string& name,
                                       const std::vector<std::filesystem::path>& folders);

}  // namespace lcdsim
