// Reads a sigrok session.
#pragma once

#include <string_view>

#include "sim/recording/input_file.h"
#include "sim/source/recording.h"

namespace lcdsim {

/// Whether a file that starts with `head` is a zip archive, as sigrok's sessions are.
bool is_sigrok(std::string_view head);

/// The logic channels of a session of version 1 or 2, as sigrok-cli and PulseView save it.
std::unique_ptr<Recording> open_sigrok(InputFile& input, std::optional<Frequency> sample_rate);

}  // namespace lcdsim
