#pragma once

#include <functional>

#include "sim/signoff/row.h"

namespace lcdsim {

using ChildRunner = std::function<ChildRun(const Arguments&)>;

/// Settles a row with the highest clock, to four digits, at which its run passes: a run at that
/// clock has passed and one at the next has failed. Several clocks are scaled together.
void find_highest_clock(SignoffRow& row, const ChildRunner& run);

}  // namespace lcdsim
