// A place in the source of firmware, for a finding or a crash.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace lcdsim {

/// A place in firmware, with as much as its debug information tells.
struct CodeLine {
  std::uint32_t address = 0;
  std::string function = {};
  std::string file = {};  ///< Relative if it is under the current folder, and else absolute.
  int line = 0;

  /// Whether it is the user's own, and not a library's that is installed elsewhere.
  bool is_local() const { return !file.empty() && file.front() != '/'; }
};

/// A place, and then the calls that led to it.
using CallChain = std::vector<CodeLine>;

/// "lcd.c:8 in strobe, from main.c:30 in main".
std::string to_string(const CallChain& chain);

}  // namespace lcdsim
