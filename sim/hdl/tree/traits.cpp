#include "sim/hdl/tree/traits.h"

#include <algorithm>

#include "models/base/text.h"
#include "sim/hdl/tree/z_flow.h"

namespace lcdsim {
namespace {

using Kind = Node::Kind;

bool only_rises_matter(const Dataflow& flow, VariableId input,
                       const std::vector<std::string>& taps) {
  const DesignTree& tree = flow.tree();
  const Variables aliases = aliases_of(flow, input);
  const auto is_alias = [&](const Node& node) {
    return node.kind == Kind::Reference && aliases.count(node.variable) != 0;
  };
  int uses = 0;
  int rises = 0;
  for (const Node& process : tree.processes) {
    if (is_plain_copy(process) && is_alias(process[0]) && is_alias(process[1])) continue;
    for_each_node(process, [&](const Node& node) {
      if (is_alias(node)) ++uses;
      if (node.kind == Kind::Rise && is_alias(node[0])) ++rises;
    });
  }
  const auto is_watched = [&](VariableId alias) {
    const auto names_it = [&](const std::string& tap) {
      return ends_with(tap, tree.variables[alias].name);
    };
    return tree.is_port(alias, Direction::Output) || tree.is_port(alias, Direction::Inout) ||
           std::any_of(taps.begin(), taps.end(), names_it);
  };
  return rises != 0 && uses == rises && std::none_of(aliases.begin(), aliases.end(), is_watched);
}

bool has_derived_clock(const Dataflow& flow) {
  Variables inputs;
  for (const TreePort& port : flow.tree().ports) {
    if (port.signal.direction == Direction::Input) inputs.merge(aliases_of(flow, port.variable));
  }
  const auto is_derived = [&](const Node& process) {
    if (style_of(process) != ProcessStyle::Clocked) return false;
    const Variables clocks = clocks_of(process);
    return !std::includes(inputs.begin(), inputs.end(), clocks.begin(), clocks.end());
  };
  return std::any_of(flow.tree().processes.begin(), flow.tree().processes.end(), is_derived);
}

bool has_state_outside_bits(const DesignTree& tree) {
  const auto is_opaque = [](const Variable& variable) {
    return variable.width == 0 && !variable.is_real;
  };
  const auto waits_for_events = [](const Node& process) {
    const bool has_events = process.kind == Kind::Always && !process[0].children.empty();
    return contains(process, Kind::Wait) ||
           (has_events && style_of(process) == ProcessStyle::Timed);
  };
  return std::any_of(tree.variables.begin(), tree.variables.end(), is_opaque) ||
         std::any_of(tree.processes.begin(), tree.processes.end(), waits_for_events);
}

}  // namespace

DesignTraits traits_of(const Dataflow& flow, const std::vector<std::string>& taps) {
  const DesignTree& tree = flow.tree();
  const bool is_known = !contains(tree, Kind::Other);
  DesignTraits traits;
  traits.has_delays = contains(tree, Kind::Delay) || !is_known;
  traits.reads_time = contains(tree, Kind::Now) || !is_known;
  traits.has_hidden_state = has_state_outside_bits(tree) || !is_known;
  traits.has_derived_clock = has_derived_clock(flow);

  const Variables floating = holders_of(flow, 'z');
  for (const auto& [signal, variable, has_range] : tree.ports) {
    PortTraits port{signal, has_range, signal.direction == Direction::Inout, {}, false};
    if (signal.direction == Direction::Output) {
      if (is_known) port.undriven = undriven_bits(flow, variable);
      port.may_float = !is_known || floating.count(variable) != 0 ||
                       port.undriven.find('1') != std::string::npos;
    } else if (signal.direction == Direction::Input && signal.width == 1) {
      port.only_rises_matter = is_known && only_rises_matter(flow, variable, taps);
    }
    traits.ports.push_back(std::move(port));
  }
  return traits;
}

}  // namespace lcdsim
