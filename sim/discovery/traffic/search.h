#pragma once

#include <vector>

#include "models/lcd_setup.h"
#include "sim/discovery/names/reading.h"
#include "sim/discovery/traffic/activity.h"
#include "sim/discovery/traffic/likeness.h"

namespace lcdsim::discovery {

/// Two wirings whose scores are this close, in bits, are both left standing.
constexpr double kTie = 2;

/// A wiring, and how the traffic looks through it.
struct Match {
  Wiring wiring;
  Likeness likeness;
  double score = 0;  ///< The likeness, with the favour of its names and of a tidy order.
  double doubt = 0;  ///< What chance alone may have added to the likeness.

  bool convincing() const { return likeness.convincing(doubt); }
  /// So much so that watching longer would not change the choice.
  bool overwhelming() const { return convincing() && likeness.bits() - doubt >= 75; }
};
using Matches = std::vector<Match>;

/// What flags and the module's file say of the other end of the wires.
struct Target {
  std::vector<Bus> i2c_buses;  ///< What SCL and SDA may lead to, the likelier first.
  BackpackPins backpack;
  int controllers = 1;
};

/// What a search has to work on.
struct Evidence {
  const Activity& activity;
  std::size_t spare;  ///< So many of the activity's first lines can fill an open role.
  const Target& target;
};

/// One line that may fill a role.
struct Option {
  std::size_t line = 0;  ///< Its place in the activity.
  double favour = 0;
};
/// The named lines of a one-line role and, if it is open, every spare line that moved.
std::vector<Option> options_for(const Pool& pool, const Evidence& evidence);

/// The doubt that comes of so many spare lines having moved.
double doubt_in(const Reading& reading, const Evidence& evidence);

/// For each line that can be E, its best wiring and any that ties with that.
Matches search_parallel(const Reading& reading, const Evidence& evidence);
Matches search_spi(const Reading& reading, const Evidence& evidence);
/// Each pair of lines on which an LCD's address is called, as each kind of target.
Matches search_i2c(const Reading& reading, const Evidence& evidence);

}  // namespace lcdsim::discovery
