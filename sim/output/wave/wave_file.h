#pragma once

#include <filesystem>
#include <optional>
#include <vector>

#include "sim/output/wave/wave_recorder.h"

namespace lcdsim {

/// What a viewer needs to know of a written file.
struct WaveLayout {
  std::vector<WaveSignal> signals;
  Time tick{};
};

/// Merges a finished recorder's signals and the design's own into one VCD or FST file, in
/// constant memory. Throws Error.
WaveLayout write_waves(const std::filesystem::path& path, bool as_fst, WaveRecorder& recorder,
                       const Result& result,
                       const std::optional<std::filesystem::path>& design_trace);

}  // namespace lcdsim
