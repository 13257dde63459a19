// Settles which of several modules is the top, by which of them drives an LCD.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "sim/output/progress.h"
#include "sim/run/run_spec.h"
#include "sim/source/engine.h"

namespace lcdsim {

using BuildTop = std::function<std::unique_ptr<Engine>(const std::string& top)>;

/// Builds each of `tops` and makes trial runs of it. Returns the one that does most to an LCD, and
/// adds a note on each of the others. Throws Alternatives if there is no such one.
std::unique_ptr<Engine> try_tops(const std::vector<std::string>& tops, const BuildTop& build,
                                 const RunSpec& spec, Progress& progress,
                                 std::vector<std::string>& notes);

}  // namespace lcdsim
