// Runs the rows of a sign-off on every core.
#pragma once

#include <vector>

#include "sim/signoff/nominal_screen.h"
#include "sim/signoff/row.h"

namespace lcdsim {

/// Runs the rows that are not settled yet, as many at once as there are cores. A row that an
/// interrupt cuts short, or comes before, stays as it is.
void run_rows(std::vector<SignoffRow>& rows, const NominalScreen& screen);

}  // namespace lcdsim
