// The forms that the differential tests cover. Any other that can affect a pin is a doubt.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "sim/hdl/doubt.h"
#include "sim/hdl/tree/dataflow.h"

namespace lcdsim {

/// `ends` are the signals that are watched, and `time_units` has each module's, in picoseconds.
/// A doubt's file is named as in the tree.
std::vector<Doubt> find_uncovered_forms(const Dataflow& flow, const Variables& ends,
                                        const std::map<std::string, double>& time_units);

}  // namespace lcdsim
