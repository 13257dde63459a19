// What a folder or a vendor's project file adds to a run: its sources and its clocks.
#pragma once

#include <string>
#include <vector>

#include "sim/project/project.h"
#include "sim/run/run_spec.h"

namespace lcdsim {

/// A folder stands for the project in it. Throws Alternatives if there are several, or if the top
/// is a schematic; and Error.
Project open_project(const RunSpec& spec);

/// Gives a board that has no clock those that are stated for these ports. Returns what to tell the
/// user of it.
std::vector<std::string> use_stated_clocks(const std::vector<StatedClock>& stated,
                                           const std::vector<Signal>& ports, BoardSpec& board);

}  // namespace lcdsim
