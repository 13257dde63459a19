// Finds the entities, packages and instances of a VHDL file, before GHDL has read it.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "sim/hdl/vhdl/translate.h"

namespace lcdsim {

/// What can be told of a VHDL file from its words. All names are in lower case but the entities'.
struct VhdlFile {
  std::string text;  ///< As it is on the board, without comments.
  std::vector<EntityOutline> entities;
  std::set<std::string> packages;
  /// Each architecture's entity, with an entity or component that it instantiates.
  std::set<std::pair<std::string, std::string>> instances;
  bool has_after = false;  ///< A delay, which synthesis ignores.
  /// The line on which a function assigns to a signal, which GHDL 2.0's synthesis drops silently.
  std::optional<int> side_effect;
};

VhdlFile scan_vhdl(std::string text);

}  // namespace lcdsim
