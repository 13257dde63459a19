// The entities below a top, each with the generics that it is given.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "sim/hdl/vhdl/tree/static_values.h"
#include "sim/hdl/vhdl/tree/syntax.h"

namespace lcdsim::vhdl {

struct Instance {
  Syntax entity;
  StaticValues values;
  std::vector<Syntax> architectures = {};
  /// Every node of the entity and its architectures.
  std::vector<Syntax> nodes = {};
};

/// The top comes first. Instances that are alike count once, and every branch of a `generate`
/// counts. `generics` are the top's, as NAME and VALUE.
std::vector<Instance> instances_below(const SyntaxTree& tree, const Syntax& top,
                                      const std::map<std::string, std::string>& generics);

}  // namespace lcdsim::vhdl
