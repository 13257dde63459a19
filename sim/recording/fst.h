#pragma once

#include <string_view>

#include "sim/recording/recording.h"

namespace lcdsim {

/// Whether a file that starts with `head` is one of GTKWave's FST files.
bool is_fst(std::string_view head);

std::unique_ptr<Recording> open_fst(Source& source, std::optional<Frequency> sample_rate);

}  // namespace lcdsim
