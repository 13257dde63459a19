#include "sim/hdl/tree/z_flow.h"

#include <algorithm>

namespace lcdsim {
namespace {

using Kind = Node::Kind;

/// A chain of wires that is longer than this is a loop.
constexpr int kLongestWiring = 32;

bool has_pull(const Dataflow& flow, VariableId variable) {
  const std::vector<Write>& writes = flow.writes(variable);
  return flow.tree().variables[variable].is_pulled ||
         std::any_of(writes.begin(), writes.end(),
                     [](const Write& write) { return write.statement->kind == Kind::Pull; });
}

/// The variables whose bits a write can copy, Z and X included.
Variables copied_by(const Dataflow& flow, const Write& write) {
  Variables sources;
  if (write.value() == nullptr) return sources;
  for (const Node* part : copied_parts(*write.value())) {
    if (part->kind == Kind::Reference && !always_has_level(flow, part->variable)) {
      sources.insert(part->variable);
    }
  }
  return sources;
}

// NOLINTBEGIN(misc-no-recursion): wires lead to wires.
std::string undriven_in_variable(const Dataflow& flow, VariableId id, int depth);

std::string undriven_in_value(const Dataflow& flow, const Node& value, int depth) {
  std::string bits;
  if (value.kind == Kind::Reference) bits = undriven_in_variable(flow, value.variable, depth + 1);
  if (value.kind == Kind::Extend) bits = undriven_in_value(flow, value[0], depth);
  if (value.kind == Kind::Select) {
    bits = undriven_in_value(flow, value[0], depth);
    bits.erase(0, static_cast<std::size_t>(value[1].number().value_or(INT32_MAX)));
  }
  for (std::size_t part = 0; value.kind == Kind::Concat && part < value.children.size(); ++part) {
    bits.insert(0, undriven_in_value(flow, value[part], depth));
  }
  bits.resize(static_cast<std::size_t>(value.width), '0');
  return bits;
}

std::string undriven_in_variable(const Dataflow& flow, VariableId id, int depth) {
  const Variable& variable = flow.tree().variables[id];
  // An input that is left open is low on a board.
  const bool is_open_input = variable.direction == Direction::Input && flow.writes(id).empty();
  const bool can_float = variable.is_wire && !variable.is_array && !is_open_input &&
                         !always_has_level(flow, id) && depth < kLongestWiring;
  if (!can_float) return {};
  std::string bits(static_cast<std::size_t>(variable.width), '1');
  for (const Write& write : flow.writes(id)) {
    const bool is_wiring = write.statement->kind == Kind::Continuous &&
                           write.value()->width == write.width && write.delay() == nullptr;
    const std::string source = is_wiring ? undriven_in_value(flow, *write.value(), depth) : "";
    const auto low = static_cast<std::size_t>(write.low);
    const std::size_t end = std::min(low + static_cast<std::size_t>(write.width), bits.size());
    for (std::size_t bit = low; bit < end; ++bit) {
      if (!is_wiring || source[bit - low] == '0') bits[bit] = '0';
    }
  }
  return bits;
}
// NOLINTEND(misc-no-recursion)

}  // namespace

bool always_has_level(const Dataflow& flow, VariableId variable) {
  return flow.tree().is_port(variable, Direction::Inout) || has_pull(flow, variable);
}

bool writes_digit(const Write& write, char digit) {
  if (write.value() == nullptr) return false;
  const std::vector<const Node*> parts = copied_parts(*write.value());
  return std::any_of(parts.begin(), parts.end(), [&](const Node* part) {
    return part->has_digit(digit) || (digit == 'z' && part->kind == Kind::Buffer);
  });
}

Variables holders_of(const Dataflow& flow, char digit) {
  std::vector<Variables> copies(flow.tree().variables.size());
  std::vector<VariableId> pending;
  for (VariableId variable = 0; variable < copies.size(); ++variable) {
    for (const Write& write : flow.writes(variable)) {
      if (writes_digit(write, digit)) pending.push_back(variable);
      for (const VariableId source : copied_by(flow, write)) copies[source].insert(variable);
    }
  }
  Variables holders;
  while (!pending.empty()) {
    const VariableId variable = pending.back();
    pending.pop_back();
    if (!holders.insert(variable).second) continue;
    pending.insert(pending.end(), copies[variable].begin(), copies[variable].end());
  }
  return holders;
}

Variables shown_variables(const Dataflow& flow) {
  std::vector<VariableId> pending;
  for (VariableId variable = 0; variable < flow.tree().variables.size(); ++variable) {
    const bool is_output = flow.tree().is_port(variable, Direction::Output);
    if (is_output || always_has_level(flow, variable)) pending.push_back(variable);
  }
  Variables shown;
  while (!pending.empty()) {
    const VariableId variable = pending.back();
    pending.pop_back();
    if (!shown.insert(variable).second) continue;
    for (const Write& write : flow.writes(variable)) {
      const Variables sources = copied_by(flow, write);
      pending.insert(pending.end(), sources.begin(), sources.end());
    }
  }
  return shown;
}

std::string undriven_bits(const Dataflow& flow, VariableId variable) {
  std::string bits = undriven_in_variable(flow, variable, 0);
  bits.resize(static_cast<std::size_t>(flow.tree().variables[variable].width), '0');
  return bits;
}

}  // namespace lcdsim
