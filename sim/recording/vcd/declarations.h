// All that a VCD says before its first value.
#pragma once

#include <string>
#include <vector>

#include "sim/recording/notation.h"
#include "sim/recording/vcd/code_table.h"
#include "sim/recording/vcd/word_reader.h"
#include "sim/source/recording.h"

namespace lcdsim {

struct VcdDeclarations {
  RecordingHeader header;
  std::string version;
  Femtoseconds tick = 0;
  CodeTable codes;          ///< A code's number is its net.
  std::vector<int> widths;  ///< Of each net.
};

/// Reads up to and including `$enddefinitions`. Throws Error.
VcdDeclarations read_declarations(Words& words);

/// Passes the same words again, for a second reading.
void skip_declarations(Words& words);

}  // namespace lcdsim
