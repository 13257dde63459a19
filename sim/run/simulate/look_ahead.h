// What a design would have done after its run ended, found by running it again for longer.
#pragma once

#include <set>
#include <utility>

#include "sim/run/simulate/engine_run.h"

namespace lcdsim {

/// Cells of the glass, each a row and a column.
using CellSet = std::set<std::pair<std::size_t, std::size_t>>;

/// Whether the time that the user gave ended the run before anything could show: the design would
/// have shown text later, or had written none yet and had more to send.
bool ended_before_text(const EngineRun& run, Progress& progress);

/// The cells whose characters were still changing around the end of the run. There are none if the
/// screen would have stayed as it was left. Two runs that end a little apart differ only in these.
CellSet changing_cells(const EngineRun& run, Progress& progress);

}  // namespace lcdsim
