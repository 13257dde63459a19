// Finds the entities, packages and instances of a VHDL file, before GHDL has read it.
#pragma once

#include <set>
#include <string>
#include <vector>

namespace lcdsim {

struct EntityOutline {
  std::string name;
  std::vector<std::string> port_order;
};

/// What can be told of a VHDL file from its words. All names are in lower case but the entities'.
struct VhdlFile {
  std::string text;  ///< As it is on the board, without comments.
  std::vector<EntityOutline> entities;
  std::set<std::string> packages;
  /// Each architecture's entity, with an entity or component that it instantiates.
  std::set<std::pair<std::string, std::string>> instances;
  /// The units that it declares or has a body for, and every word in it.
  std::set<std::string> units;
  std::set<std::string> words;
};

VhdlFile scan_vhdl(std::string text);

}  // namespace lcdsim
