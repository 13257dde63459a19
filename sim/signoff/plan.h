// Which runs a sign-off makes: variations of the nominal run's spec.
#pragma once

#include <vector>

#include "sim/signoff/row.h"

namespace lcdsim {

constexpr const char* kCornerCheck = "corner";
constexpr const char* kEngineCheck = "engines";
constexpr const char* kClockCheck = "clock range";

/// Every row of a sign-off, in order. The first is the nominal run and is settled, as is each that
/// does not apply; the others have the specs of their runs.
///
/// `completed` is the nominal run's spec with all that it found, so that no row can be excused by
/// finding another wiring or reset. `all_modules` adds the corners of every built-in module.
std::vector<SignoffRow> plan_signoff(const RunSpec& completed, const RunSummary& nominal,
                                     bool all_modules, int seeds);

}  // namespace lcdsim
