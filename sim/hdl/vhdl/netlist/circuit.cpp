#include "sim/hdl/vhdl/netlist/circuit.h"

#include <algorithm>

#include <fmt/core.h>

#include "sim/hdl/doubt.h"

namespace lcdsim::vhdl {

std::string TopPort::bits(int offset, int width) const {
  if (left == 0 && right == 0) return escaped(name);
  const int step = left < right ? -1 : 1;
  const int first = right + step * (offset + width - 1);
  if (width == 1) return fmt::format("{}[{}]", escaped(name), first);
  return fmt::format("{}[{}:{}]", escaped(name), first, right + step * offset);
}

Net Circuit::add(Node node) {
  const auto [place, is_new] =
      known_.emplace(Key{node.op, node.width, node.inputs, node.text, node.number}, size());
  if (!is_new) return place->second;
  node.edge = node.op == Op::Edge ? size() : kNoNet;
  for (const Net input : node.inputs) {
    const Net edge = (*this)[input].edge;
    if (edge == kNoNet || edge == node.edge || node.op == Op::Register) continue;
    node.edge = node.edge == kNoNet ? edge : kSeveralEdges;
  }
  nodes_.push_back(std::move(node));
  return place->second;
}

Net Circuit::add_wire(Wire wire, int width) {
  wire.net = add({Op::Wire, width, {}, {}, static_cast<int>(wires.size())});
  return wires.emplace_back(std::move(wire)).net;
}

Net Circuit::constant(std::string bits) {
  const int width = static_cast<int>(bits.size());
  return add({Op::Constant, width, {}, std::move(bits)});
}

Net Circuit::filled(char level, int width) {
  return constant(std::string(static_cast<std::size_t>(width), level));
}

bool Circuit::is_all(Net net, char level) const {
  const Node& node = (*this)[net];
  return node.op == Op::Constant && node.text.find_first_not_of(level) == std::string::npos;
}

/// GHDL has X for a choice that cannot be made, such as the fourth of three states.
Net Circuit::mux(Net condition, Net if_zero, Net if_one) {
  if (is_all(condition, '0') || is_all(if_one, 'x') || if_zero == if_one) return if_zero;
  if (is_all(condition, '1') || is_all(if_zero, 'x')) return if_one;
  const int width = (*this)[if_one].width;
  if (width == 1 && is_all(if_zero, '0') && is_all(if_one, '1')) return condition;
  return add({Op::Mux, width, {condition, if_zero, if_one}});
}

std::vector<Overlap> Circuit::overlaps(Net concat, int offset, int width) const {
  std::vector<Overlap> found;
  int start = 0;
  for (const Net part : (*this)[concat].inputs) {
    const int end = start + (*this)[part].width;
    const int low = std::max(start, offset);
    const int high = std::min(end, offset + width);
    if (low < high) found.push_back({part, low - start, high - low, low - offset});
    start = end;
  }
  return found;
}

// NOLINTNEXTLINE(misc-no-recursion): a node's inputs are older than it is.
Net Circuit::slice(Net net, int offset, int width) {
  const Node& node = (*this)[net];
  if (width == 0) return constant({});
  if (offset < 0 || width < 0 || offset + width > node.width) {
    throw Unsupported("GHDL's netlist reads bits that a vector does not have");
  }
  if (width == node.width) return net;
  if (node.op == Op::Slice) return slice(node.inputs[0], node.number + offset, width);
  if (node.op == Op::Constant) {
    const auto leftmost = static_cast<std::size_t>(node.width - offset - width);
    return constant(node.text.substr(leftmost, static_cast<std::size_t>(width)));
  }
  if (node.op != Op::Concat) return add({Op::Slice, width, {net}, {}, offset});
  std::vector<Net> parts;
  for (const Overlap& part : overlaps(net, offset, width)) {
    parts.push_back(slice(part.net, part.offset, part.width));
  }
  return concat(parts);
}

// NOLINTNEXTLINE(misc-no-recursion): it slices no Concat.
Net Circuit::concat(const std::vector<Net>& parts) {
  Node whole{Op::Concat};
  for (const Net part : parts) {
    const Node& node = (*this)[part];
    if (node.width == 0) continue;
    whole.width += node.width;
    const Node& last = whole.inputs.empty() ? whole : (*this)[whole.inputs.back()];
    const bool continues_slice = node.op == Op::Slice && last.op == Op::Slice &&
                                 node.inputs == last.inputs &&
                                 node.number == last.number + last.width;
    if (continues_slice) {
      whole.inputs.back() = slice(node.inputs[0], last.number, last.width + node.width);
    } else if (node.op == Op::Constant && last.op == Op::Constant) {
      whole.inputs.back() = constant(node.text + last.text);
    } else {
      whole.inputs.push_back(part);
    }
  }
  if (whole.inputs.empty()) return constant({});
  return whole.inputs.size() == 1 ? whole.inputs[0] : add(std::move(whole));
}

Net Circuit::gate(const std::string& kind, int width, std::vector<Net> inputs) {
  if (width == 0) return constant({});
  for (std::size_t side = 0; kind == "and" && side < 2; ++side) {
    if (is_all(inputs.at(side), '0')) return inputs[side];
    if (is_all(inputs[side], '1')) return inputs.at(1 - side);
  }
  return add({Op::Gate, width, std::move(inputs), kind});
}

Net Circuit::rebuilt(Net net, std::vector<Net> inputs) {
  const Node& node = (*this)[net];
  switch (node.op) {
    case Op::Mux: return mux(inputs[0], inputs[1], inputs[2]);
    case Op::Concat: return concat(inputs);
    case Op::Slice: return slice(inputs[0], node.number, node.width);
    case Op::Gate: return gate(node.text, node.width, std::move(inputs));
    default: return add({node.op, node.width, std::move(inputs), node.text, node.number});
  }
}

std::vector<Net> Circuit::live_nets() const {
  std::vector<Net> live;
  std::vector<bool> is_live(nodes_.size());
  const auto reach = [&](Net net) {
    if (net == kNoNet || is_live[static_cast<std::size_t>(net)]) return;
    is_live[static_cast<std::size_t>(net)] = true;
    live.push_back(net);
  };
  for (const TopPort& port : ports) {
    reach(port.driver);
    reach(port.floating);
  }
  for (const Net net : foreign_at_pads) reach(net);
  for (std::size_t done = 0; done < live.size();) {
    const Net net = live[done++];
    if ((*this)[net].op == Op::Wire) reach(wire(net).driver);
    for (const Net input : (*this)[net].inputs) reach(input);
  }
  std::sort(live.begin(), live.end());
  return live;
}

}  // namespace lcdsim::vhdl
