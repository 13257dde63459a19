#pragma once

#include <vector>

#include "sim/discovery/traffic/strobes.h"

namespace lcdsim::discovery {

/// The ways to make DB of some lines that are worth trying: each run of four or eight neighbours,
/// among all the lines or among those that moved, and of a few lines any four in any order.
std::vector<DbLines> db_choices(const std::vector<int>& lines, const std::vector<int>& moving);

/// The best order of exactly eight lines and its nearest rivals, if the first write can be a
/// function set. Without that to start from, or with a line to spare, some order spells anything.
std::vector<DbLines> unscrambled(DbLines lines, const Strobes& strobes);

/// The few of `choices` whose bytes look best before it is known which are data.
std::vector<DbLines> shortlist(const std::vector<DbLines>& choices,
                               const std::vector<Sample>& samples);

}  // namespace lcdsim::discovery
