// The one way from a file of any format to a Recording.
#pragma once

#include <memory>
#include <optional>

#include "sim/recording/input_file.h"
#include "sim/source/recording.h"

namespace lcdsim {

/// Tells the format by content and reads the header. `sample_rate` times a recording that only
/// numbers its samples. `input` must outlive the result. Throws Error.
std::unique_ptr<Recording> open_recording(InputFile& input,
                                          std::optional<Frequency> sample_rate = {});

}  // namespace lcdsim
