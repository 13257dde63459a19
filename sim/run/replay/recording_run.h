// One run of a recording: its pins are found, played into the model, judged and reported.
#pragma once

#include "sim/output/outputs.h"
#include "sim/run/open_source.h"

namespace lcdsim {

/// Throws Error.
Verdict run_recording(const RunSpec& spec, RecordingFile& file, Outputs& outputs);

}  // namespace lcdsim
