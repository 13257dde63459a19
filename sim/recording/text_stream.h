#pragma once

#include <memory>

#include "sim/recording/source.h"

namespace lcdsim {

/// The source's text: unpacked if it is gzipped, as UTF-8 if it is UTF-16 or UTF-32, and with no
/// byte-order mark.
std::unique_ptr<ByteStream> open_text(Source& source);

}  // namespace lcdsim
