// Turns a recording's bytes into UTF-8 text.
#pragma once

#include <memory>

#include "sim/recording/input_file.h"

namespace lcdsim {

/// The input's text: unpacked if it is gzipped, as UTF-8 if it is UTF-16 or UTF-32, and with no
/// byte-order mark.
std::unique_ptr<ByteStream> open_text(InputFile& input);

}  // namespace lcdsim
