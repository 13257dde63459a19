#pragma once

#include <functional>

#include "sim/commands/command.h"
#include "sim/hdl/sources.h"
#include "tb/result.h"

namespace lcdsim {

/// --top, -G, -D, -I and -f.
Flags source_flags();
/// The operands and those flags, with the signals that --pin needs. Throws Error if there are none.
Sources sources_from(const Arguments& arguments);

/// --for and --seed.
Flags simulation_flags();

/// Builds a design, wires it to a module, runs it and reports. `review` may change the result
/// before it is reported. Throws Error.
ExitCode run_design(const Arguments& arguments, Sources sources,
                    const std::function<void(Result&)>& review = {});

Command run_command();

}  // namespace lcdsim
