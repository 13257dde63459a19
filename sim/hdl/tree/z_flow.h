// Where a design's Z and X values come from, and how far they are copied.
#pragma once

#include <string>

#include "sim/hdl/tree/dataflow.h"

namespace lcdsim {

/// Whether reading it never gives Z: it is an inout of the top, or a pulled net.
bool always_has_level(const Dataflow& flow, VariableId variable);

/// The variables into which a constant with this digit, 'z' or 'x', can be copied.
Variables holders_of(const Dataflow& flow, char digit);

/// The variables whose bits can be copied to an output, an inout or a pulled net: those in which a
/// Z or an X would show.
Variables shown_variables(const Dataflow& flow);

/// Whether the value of a write has this digit in a constant that it copies.
bool writes_digit(const Write& write, char digit);

/// A '1' for each bit that is wired to no driver at all, and a '0' for any other; the lowest first.
std::string undriven_bits(const Dataflow& flow, VariableId variable);

}  // namespace lcdsim
