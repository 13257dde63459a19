#pragma once

#include <optional>
#include <vector>

#include "sim/discovery/given_pins.h"
#include "sim/discovery/names/reading.h"

namespace lcdsim::discovery {

/// The readings that flags and names leave, the likeliest first; never none. Throws Error if the
/// flags contradict each other.
std::vector<Reading> read_names(const Signals& signals, const GivenPins& given,
                                std::optional<Bus> bus);

/// A reading of each protocol in which any line may be any pin.
std::vector<Reading> nameless_readings();

}  // namespace lcdsim::discovery
