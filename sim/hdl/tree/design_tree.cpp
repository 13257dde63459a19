#include "sim/hdl/tree/design_tree.h"

#include <algorithm>

namespace lcdsim {

bool Node::is_assignment() const {
  return kind == Kind::Continuous || kind == Kind::Blocking || kind == Kind::NonBlocking;
}

bool Node::has_digit(char digit) const {
  return kind == Kind::Constant && name.find(digit) != std::string::npos;
}

std::optional<std::int64_t> Node::number() const {
  constexpr std::int64_t kLargestHalf = std::int64_t{1} << 61;
  if (kind != Kind::Constant || has_digit('x') || has_digit('z')) return {};
  std::int64_t value = 0;
  for (const char digit : name) {
    if (value >= kLargestHalf) return {};
    value = 2 * value + (digit - '0');
  }
  return value;
}

bool contains(const Node& node, Node::Kind kind) {
  bool found = false;
  for_each_node(node, [&](const Node& below) { found = found || below.kind == kind; });
  return found;
}

bool contains(const DesignTree& tree, Node::Kind kind) {
  return std::any_of(tree.processes.begin(), tree.processes.end(),
                     [&](const Node& process) { return contains(process, kind); });
}

bool DesignTree::is_port(VariableId variable, Direction direction) const {
  return std::any_of(ports.begin(), ports.end(), [&](const TreePort& port) {
    return port.variable == variable && port.signal.direction == direction;
  });
}

}  // namespace lcdsim
