// Runs a design in a simulator's process: its inputs, its watched bits and its trace.
#pragma once

#include <memory>

#include "sim/hdl/reference/reference_engine.h"

namespace lcdsim::reference {

/// As Engine::start().
std::unique_ptr<Simulation> start_simulation(const ReferenceEngine& engine,
                                             const Stimulus& stimulus, SimulationOptions options);

}  // namespace lcdsim::reference
