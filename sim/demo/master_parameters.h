#pragma once

#include <string_view>

#include "models/lcd_setup.h"
#include "sim/demo/board.h"

namespace lcdsim {

/// What a user of the master would set for this module, supply and oscillator. The times come from
/// a table of the demo's own and never from the module's limits, so that one wrong number cannot
/// pass both the master and the checker. Throws Error for a clock or oscillator out of reach.
MasterParameters choose_parameters(const LcdSetup& setup, Frequency clock, bool poll);

/// Reads "NAME=NS", where NAME is one of the times in `parameters`. Throws Error.
MasterParameters::value_type parse_time_parameter(std::string_view setting,
                                                  const MasterParameters& parameters);

}  // namespace lcdsim
