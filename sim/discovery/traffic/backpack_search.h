// Finds how a backpack's outputs go to the module, from what its chip was sent.
#pragma once

#include "sim/discovery/traffic/search.h"

namespace lcdsim::discovery {

/// Gives a match whose bus has a backpack the best wiring of that, and the traffic through it. The
/// wiring is `given` if there is one, and the usual one unless another is clearly better.
void decode_backpack(Match& match, const std::vector<SerialEvent>& events,
                     const std::optional<BackpackPins>& given);

}  // namespace lcdsim::discovery
