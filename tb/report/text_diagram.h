// A finding's diagram as text.
#pragma once

#include <string>

#include "tb/report/diagram.h"
#include "tb/report/style.h"

namespace lcdsim {

/// A line for each lane and one that marks the measured interval with `caption`. Edges are in
/// order, but not to scale.
std::string text_diagram(const Diagram& diagram, const std::string& caption, Tone tone,
                         const Style& style);

}  // namespace lcdsim
