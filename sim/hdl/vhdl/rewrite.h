// Spells what vendors' tools take, and GHDL does not, in a way that GHDL takes.
#pragma once

#include <set>
#include <string>

namespace lcdsim {

/// The units of all the sources, in lower case.
struct WorkLibrary {
  std::set<std::string> packages;
  std::set<std::string> entities;
};

/// VHDL without comments, as both engines read it. Each line keeps its number.
///
/// Every library but the standard ones becomes `work`, where all the sources go, and a vendor's
/// package that is not in `work` is no longer used. What vendors' tools take and GHDL does
/// not is spelled in another way that means the same.
std::string rewritten_for_ghdl(const std::string& text, const WorkLibrary& work);

}  // namespace lcdsim
