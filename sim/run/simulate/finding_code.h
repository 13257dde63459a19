// Finds the line of firmware behind each finding. The run is made again as far as the last one, so
// that the first need keep no history and follow no calls.
#pragma once

#include "sim/run/simulate/engine_run.h"

namespace lcdsim {

/// Fills in Finding::code.
void find_code(const EngineRun& run, Result& result);

}  // namespace lcdsim
