// Reads an FST file.
#pragma once

#include <string_view>

#include "sim/recording/input_file.h"
#include "sim/source/recording.h"

namespace lcdsim {

/// Whether a file that starts with `head` is one of GTKWave's FST files.
bool is_fst(std::string_view head);

std::unique_ptr<Recording> open_fst(InputFile& input, std::optional<Frequency> sample_rate);

}  // namespace lcdsim
