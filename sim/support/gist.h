// A tool's message of many lines, as one.
#pragma once

#include <string>
#include <vector>

#include "models/base/text.h"

namespace lcdsim {

/// Its first line, unless that ends in a colon and so only announces the second.
inline std::string gist_of(const std::string& message) {
  const std::vector<std::string> lines = split(message, '\n');
  const bool announces = lines.size() > 1 && ends_with(lines[0], ":");
  return std::string(trimmed(lines.at(announces ? 1 : 0)));
}

}  // namespace lcdsim
