// Reads firmware in Intel HEX.
#pragma once

#include <string>

#include "sim/firmware/file/image.h"

namespace lcdsim::avr {

/// `name` is the file's, for messages. Throws Error.
Image read_intel_hex(const std::string& name, std::string bytes, const Chip& chip);

}  // namespace lcdsim::avr
