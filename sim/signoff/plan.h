#pragma once

#include <vector>

#include "sim/signoff/row.h"

namespace lcdsim {

constexpr const char* kCornerCheck = "corner";
constexpr const char* kClockCheck = "clock range";

/// Every row of a sign-off, in order. The first is the nominal run and is settled, as is each that
/// does not apply; the others have the arguments of their runs.
///
/// `arguments` are those of the nominal run. `all_modules` adds the corners of every built-in
/// module.
std::vector<SignoffRow> plan_signoff(const Arguments& arguments, const ChildRun& nominal,
                                     bool all_modules, int seeds);

}  // namespace lcdsim
