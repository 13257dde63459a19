// The one way from a user's HDL sources to an engine that runs them. It chooses between the fast
// engine and the reference.
#pragma once

#include <memory>

#include "sim/hdl/engine_choice.h"
#include "sim/hdl/sources.h"
#include "sim/source/engine.h"

namespace lcdsim {

/// Builds the sources, or takes the same from the cache. Throws Error if no engine can take them,
/// and SeveralTops if they leave the top open.
std::unique_ptr<Engine> open_hdl_engine(const Sources& sources, const BuildProgress& progress,
                                        EngineChoice choice = EngineChoice::Auto);

}  // namespace lcdsim
