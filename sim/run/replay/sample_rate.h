// Works out how fast a recording was sampled.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sim/source/recording.h"

namespace lcdsim {

/// The rate at which a recording was sampled, or nothing if its times are exact. `given` is the
/// user's. What is assumed goes into `notes`. Throws Error if a rate is needed and not to be had.
std::optional<Frequency> settle_sample_rate(Recording& recording, const std::string& name,
                                            std::optional<Frequency> given,
                                            std::vector<std::string>& notes);

}  // namespace lcdsim
