// Builds a mistake into the demo's master, so that it breaks one rule.
#pragma once

#include <optional>

#include "sim/demo/demo_board.h"
#include "tb/result.h"

namespace lcdsim {

/// The rules that --fault can break on some bus.
std::vector<std::string> breakable_rules();

/// A bus on which the master can break `rule`, for when the user names none. `module` is the one
/// that the user named, if any.
Bus bus_to_break(Rule rule, const std::optional<Module>& module);

/// Whether the master must poll the busy flag to break `rule` on this bus.
bool needs_polling(Rule rule, Bus bus);

/// Sets the master's bus times to a module's limits. The margins that it gets for a module file
/// would put many rules out of a fault's reach, and a run with a fault cannot pass in any case.
void drop_margins(MasterParameters& master, const Limits& limits);

/// Changes a sound board so that its pins break `rule`, and as few others as can be. It reads the
/// module's limits only to aim just under them. Throws Error, which says what to change, if the
/// bus, module or clock does not allow it.
void build_in_fault(DemoBoard& board, Rule rule, const Corner& corner, Frequency clock);

/// Throws Error if the run did not break `rule` after all: a fault must not end in a pass.
void confirm_fault(Rule rule, const Result& result);

}  // namespace lcdsim
