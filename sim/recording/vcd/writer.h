// Tells which tool wrote a VCD, and so what its times are worth.
#pragma once

#include <string_view>

#include "sim/source/recording.h"

namespace lcdsim {

/// Sets the header's timebase and sample rate from what `$version` and the comments say of the tool
/// that wrote the file. Vivado's logic analyser comes out as Numbered.
void identify_writer(std::string_view version, RecordingHeader& header);

}  // namespace lcdsim
