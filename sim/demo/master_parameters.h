// The times that the demo gives its master.
#pragma once

#include "models/lcd_setup.h"
#include "sim/demo/demo_board.h"

namespace lcdsim {

/// What a user of the master would set for this module, supply and oscillator. The times come from
/// a table of the demo's own and never from the module's limits, so that one wrong number cannot
/// pass both the master and the checker. Throws Error for a clock or oscillator out of reach.
MasterParameters choose_parameters(const LcdSetup& setup, Frequency clock, bool poll);

/// Puts `times` in the place of the master's own. Throws Error for a name that is not one of those.
void set_times(MasterParameters& master, const MasterParameters& times);

}  // namespace lcdsim
