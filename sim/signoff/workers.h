#pragma once

#include <vector>

#include "sim/signoff/row.h"

namespace lcdsim {

/// Runs the rows that are not settled yet, as many at once as there are cores. After Ctrl-C no
/// further one begins.
void run_rows(std::vector<SignoffRow>& rows);

}  // namespace lcdsim
