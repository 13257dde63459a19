// Runs a Verilated design: its clocks, delays and inputs.
#pragma once

#include <memory>

#include "sim/hdl/design.h"
#include "sim/source/engine.h"

namespace lcdsim {

/// As Engine::start().
std::unique_ptr<Simulation> start_fast_simulation(const Design& design, const Stimulus& stimulus,
                                                  SimulationOptions options);

}  // namespace lcdsim
