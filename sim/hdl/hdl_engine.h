// The one way from a user's HDL sources to an engine that runs them.
#pragma once

#include <memory>

#include "sim/hdl/sources.h"
#include "sim/source/engine.h"

namespace lcdsim {

/// Builds the sources, or takes the same from the cache. Throws Error.
std::unique_ptr<Engine> open_hdl_engine(const Sources& sources, const BuildProgress& progress);

}  // namespace lcdsim
