#pragma once

#include <cstdint>
#include <filesystem>
#include <vector>

#include "sim/output/wave/spool.h"
#include "sim/output/wave/wave_writer.h"

namespace lcdsim {

/// Copies a VCD that Verilator wrote, in picoseconds, into `spool`, up to `end`. Returns its
/// signals, under a scope `design` and numbered from `first_id`. They are X after the trace stops.
std::vector<WaveSignal> spool_design_trace(const std::filesystem::path& path,
                                           std::uint32_t first_id, Time end, Spool& spool);

}  // namespace lcdsim
