// Puts a run's wave file together.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "sim/output/wave/wave_recorder.h"
#include "sim/source/design_trace.h"

namespace lcdsim {

/// What goes into a waveform besides the pins and what the module made of them.
struct WaveExtras {
  std::string comment;
  DesignTrace design_trace = {};  ///< On the pins' time axis; may be empty.
};

/// What a viewer needs to know of a written file.
struct WaveLayout {
  std::vector<WaveSignal> signals;
  Time tick{};
};

/// Merges a finished recorder's signals and the design's own into one VCD or FST file, in
/// constant memory. Throws Error.
WaveLayout write_waves(const std::filesystem::path& path, bool as_fst, WaveRecorder& recorder,
                       const Result& result, const WaveExtras& extras);

}  // namespace lcdsim
