// A finding's diagram as SVG.
#pragma once

#include "tb/report/xml.h"
#include "tb/result.h"

namespace lcdsim {

/// Draws a finding as a datasheet would: the edges, the measured interval, and under it the limit.
/// Adds nothing for a finding that no edge explains.
void add_svg_diagram(pugi::xml_node parent, const Finding& finding, const Result& result);

}  // namespace lcdsim
