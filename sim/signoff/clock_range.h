// The search for the highest clock at which a design passes.
#pragma once

#include <functional>

#include "sim/signoff/row.h"

namespace lcdsim {

using RowRunner = std::function<RunSummary(const RunSpec&)>;

/// Settles a row with the highest clock, to four digits, at which its run passes: a run at that
/// clock has passed and one at the next has failed. Several clocks are scaled together.
void find_highest_clock(SignoffRow& row, const RowRunner& run);

}  // namespace lcdsim
