// Spells what vendors' tools take, and GHDL does not, in a way that GHDL takes.
#pragma once

#include <set>
#include <string>

namespace lcdsim {

/// VHDL without comments, as GHDL 2.0 can synthesize it. Each line keeps its number.
///
/// Every library but the standard ones becomes `work`, where all the sources go, and a vendor's
/// package that is not among `packages` is no longer used. What vendors' tools take and GHDL does
/// not is spelled in another way that means the same.
std::string rewritten_for_ghdl(const std::string& text, const std::set<std::string>& packages);

}  // namespace lcdsim
