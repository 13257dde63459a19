// All that a VCD says before its first value.
#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "sim/recording/notation.h"
#include "sim/recording/vcd/word_reader.h"
#include "sim/source/recording.h"

namespace lcdsim {

struct VcdDeclarations {
  struct Net {
    std::string code;
    int width = 1;
  };

  RecordingHeader header;
  std::string version;
  Femtoseconds tick = 0;
  std::vector<Net> nets;  ///< In the order of their first declaration.
  std::unordered_map<std::string, std::uint32_t> net_of_code;
};

/// Reads up to and including `$enddefinitions`. Throws Error.
VcdDeclarations read_declarations(Words& words);

/// Passes the same words again, for a second reading.
void skip_declarations(Words& words);

}  // namespace lcdsim
