// The rules that no pin shows: what the source has found, the corner, and the waivers.
#pragma once

#include "tb/checks/ledger.h"

namespace lcdsim {

/// Call it after every other check, since only then is it known which waivers were needed.
void judge_circumstances(const Result& result, Ledger& ledger);

}  // namespace lcdsim
