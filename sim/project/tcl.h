// Splits a Tcl script into commands and words. It runs nothing.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace lcdsim {

struct TclCommand {
  int line = 0;
  /// Never empty. Quotes and braces are taken off; `[a command]` is one word, with its brackets.
  std::vector<std::string> words;

  /// The word after `-name`; empty if there is none.
  std::string option(std::string_view name) const;
  /// The words after the first that are neither options nor their values. `switches` take no value.
  std::vector<std::string> operands(const std::vector<std::string>& switches = {}) const;
};

std::vector<TclCommand> split_tcl(std::string_view script);

}  // namespace lcdsim
