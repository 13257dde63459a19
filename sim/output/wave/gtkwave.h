// The GTKWave view that is written beside a wave file.
#pragma once

#include <filesystem>
#include <string>

#include "sim/output/wave/wave_file.h"

namespace lcdsim {

/// The save file that goes with a wave file.
std::filesystem::path save_file(const std::filesystem::path& waves);

/// Whether there is no such file, or one that lcdsim wrote. A view that the user saved is theirs.
bool is_replaceable(const std::filesystem::path& path);

/// A GTKWave save file: the signals in groups, zoomed to the first finding with the cursor on it.
std::string gtkwave_view(const std::filesystem::path& waves, const WaveLayout& layout,
                         const Result& result);

}  // namespace lcdsim
