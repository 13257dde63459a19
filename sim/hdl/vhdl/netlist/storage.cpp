#include "sim/hdl/vhdl/netlist/storage.h"

#include <map>
#include <set>
#include <tuple>

#include "models/base/text.h"
#include "sim/hdl/doubt.h"

namespace lcdsim::vhdl {
namespace {

// NOLINTBEGIN(misc-no-recursion): a node's inputs are older than it is.

/// Rebuilds the logic that depends on an edge, with some of its nets replaced.
class EdgeRewriter {
 public:
  /// With a level, every Edge is replaced by that.
  explicit EdgeRewriter(Circuit& circuit, Net level = kNoNet) : circuit_(circuit), level_(level) {}

  void replace(Net net, Net with) { known_.emplace(net, with); }

  Net operator()(Net net) {
    const Node& node = circuit_[net];
    if (node.edge == kNoNet) return net;
    if (node.op == Op::Edge) return level_ == kNoNet ? net : level_;
    if (const auto known = known_.find(net); known != known_.end()) return known->second;
    std::vector<Net> inputs = node.inputs;
    for (Net& input : inputs) input = (*this)(input);
    return known_[net] = circuit_.rebuilt(net, inputs);
  }

 private:
  Circuit& circuit_;
  Net level_;
  std::map<Net, Net> known_;
};

/// Some bits of a net, which are assigned to a wire from its bit `target` on.
struct Assigned {
  Net net = kNoNet;
  int offset = 0;
  int width = 0;
  int target = 0;

  Assigned through(Net other, int shift = 0) const {
    return {other, offset + shift, width, target};
  }
  Assigned in(const Overlap& part) const {
    return {part.net, part.offset, part.width, target + part.from};
  }
  bool operator<(const Assigned& other) const {
    return std::tie(net, offset, width, target) <
           std::tie(other.net, other.offset, other.width, other.target);
  }
};

/// While `load` is 1 the bits follow `value`. Otherwise they hold, but take `next` at an edge.
struct Behaviour {
  Net load = kNoNet;
  Net value = kNoNet;
  Net next = kNoNet;
  bool is_clocked = false;
};

class StorageFinder {
 public:
  explicit StorageFinder(Circuit& circuit)
      : circuit_(circuit),
        never_(circuit.constant("0")),
        always_(circuit.constant("1")),
        between_edges_(circuit, never_),
        at_the_edge_(circuit, always_),
        after_the_edge_(circuit) {}

  void run() {
    std::vector<Net> wires;
    for (const Net net : circuit_.live_nets()) {
      if (circuit_[net].op == Op::Wire && circuit_[net].width != 0) wires.push_back(net);
    }
    for (const Net net : wires) {
      if (circuit_.wire(net).kind == Wire::Kind::Variable) note_final_value(circuit_.wire(net));
    }
    for (const Net net : wires) infer(circuit_.wire(net));
  }

 private:
  /// What a process reads of a variable after its clocked `if` is the variable's register.
  void note_final_value(const Wire& variable) {
    const int width = circuit_[variable.net].width;
    const Net at_once = circuit_.add({Op::Port, width, {variable.net}});
    after_the_edge_.replace(variable.driver, at_once);
    if (circuit_[variable.driver].op != Op::Concat) return;
    for (const Overlap& part : circuit_.overlaps(variable.driver, 0, width)) {
      after_the_edge_.replace(part.net, circuit_.slice(at_once, part.from, part.width));
    }
  }

  void infer(Wire& wire) {
    wire_ = &wire;
    const int width = circuit_[wire.net].width;
    cuts_ = {0, width};
    visited_.clear();
    behaviours_.clear();
    may_hold_ = false;
    find_cuts({wire.driver, 0, width, 0});
    if (!may_hold_) {
      wire.driver = settled(wire.driver);
      return;
    }
    std::vector<Net> parts;
    for (auto cut = cuts_.begin(); *cut != width; ++cut) {
      parts.push_back(stored({wire.driver, *cut, *std::next(cut) - *cut, *cut}));
    }
    wire.driver = circuit_.concat(parts);
  }

  bool is_clocked(const Node& mux) {
    return circuit_[mux.inputs[0]].edge != kNoNet && between_edges_(mux.inputs[0]) == never_;
  }

  bool is_held(const Assigned& bits) const {
    return bits.net == wire_->net && bits.offset == bits.target;
  }

  /// The bits between two cuts are stored alike.
  void find_cuts(const Assigned& bits) {
    if (!visited_.insert(bits).second) return;
    const Node& node = circuit_[bits.net];
    may_hold_ = may_hold_ || is_held(bits);
    if (node.op == Op::Slice) find_cuts(bits.through(node.inputs[0], node.number));
    if (node.op == Op::Mux) {
      find_cuts(bits.through(node.inputs[1]));
      if (!is_clocked(node)) find_cuts(bits.through(node.inputs[2]));
    }
    if (node.op != Op::Concat) return;
    for (const Overlap& part : circuit_.overlaps(bits.net, bits.offset, bits.width)) {
      cuts_.insert(bits.target + part.from);
      find_cuts(bits.in(part));
    }
  }

  Net as_net(const Assigned& bits) { return circuit_.slice(bits.net, bits.offset, bits.width); }

  Behaviour behaviour_of(const Assigned& bits) {
    const Node& node = circuit_[bits.net];
    if (node.op == Op::Slice) return behaviour_of(bits.through(node.inputs[0], node.number));
    if (node.op == Op::Concat) {
      return behaviour_of(bits.in(circuit_.overlaps(bits.net, bits.offset, bits.width).at(0)));
    }
    if (const auto known = behaviours_.find(bits); known != behaviours_.end()) return known->second;
    const Net whole = as_net(bits);
    const Behaviour plain = {is_held(bits) ? never_ : always_, whole, whole};
    if (node.op != Op::Mux) return plain;
    const Behaviour otherwise = behaviour_of(bits.through(node.inputs[1]));
    if (is_clocked(node)) {
      const Behaviour clocked = {never_, whole, whole, true};
      return behaviours_[bits] = otherwise.load == never_ ? clocked : plain;
    }
    const Behaviour chosen = behaviour_of(bits.through(node.inputs[2]));
    const bool always_loads = otherwise.load == always_ && chosen.load == always_;
    return behaviours_[bits] = always_loads ? plain : choice(node.inputs[0], otherwise, chosen);
  }

  Behaviour choice(Net condition, const Behaviour& if_zero, const Behaviour& if_one) {
    // A side's value does not matter if it never loads, nor its next value if it always does.
    const auto choose = [&](Net Behaviour::*part, Net needless_at) {
      if (if_zero.load == needless_at) return if_one.*part;
      if (if_one.load == needless_at) return if_zero.*part;
      return circuit_.mux(condition, if_zero.*part, if_one.*part);
    };
    return {circuit_.mux(condition, if_zero.load, if_one.load), choose(&Behaviour::value, never_),
            choose(&Behaviour::next, always_), if_zero.is_clocked || if_one.is_clocked};
  }

  Net stored(const Assigned& bits) {
    const Behaviour behaviour = behaviour_of(bits);
    const Net load = settled(behaviour.load);
    const Net value = load == never_ ? circuit_.filled('0', bits.width) : settled(behaviour.value);
    if (load == always_) return value;
    std::string initial;
    if (!wire_->initial.empty()) {
      initial = circuit_[as_net({circuit_.constant(wire_->initial), bits.target, bits.width})].text;
    }
    const auto add = [&](Op op, const std::vector<Net>& inputs, const std::string& at_first) {
      return circuit_.add({op, circuit_[inputs.back()].width, inputs, at_first, circuit_.size()});
    };
    if (!behaviour.is_clocked) return add(Op::Latch, {load, value}, initial);
    const Net edge = circuit_[behaviour.next].edge;
    if (edge == kNoNet || edge == kSeveralEdges) refuse("is assigned on two clock edges");
    const Net next = at_the_edge_(behaviour.next);
    if (circuit_[value].op == Op::Constant) {
      return add(Op::Register, {edge, next, load, value}, initial);
    }
    // A value that may change while it is loaded is kept by a latch, until the next edge.
    const Net is_loaded = add(Op::Register, {edge, never_, load, always_}, "0");
    const Net clocked = add(Op::Register, {edge, next, never_, next}, initial);
    return circuit_.mux(is_loaded, clocked, add(Op::Latch, {load, value}, {}));
  }

  /// What `net` is once its process has run.
  Net settled(Net net) {
    const Net result = after_the_edge_(net);
    if (circuit_[result].edge != kNoNet) {
      refuse("depends on a clock edge that is not the last condition of its `if`");
    }
    doubt_old_variables(result);
    return result;
  }

  /// Outside a clocked `if`, a variable's old value is that of whenever its process last ran.
  void doubt_old_variables(Net net) {
    const Node& node = circuit_[net];
    if (node.op == Op::Port || !searched_.insert(net).second) return;
    for (const Net input : node.inputs) doubt_old_variables(input);
    if (node.op != Op::Wire) return;
    const Wire& wire = circuit_.wire(net);
    if (wire.kind == Wire::Kind::Variable && circuit_[wire.driver].op != Op::Constant) {
      circuit_.doubts.push_back({net, "a variable whose old value is read outside a clocked `if`"});
    }
  }

  [[noreturn]] void refuse(const std::string& why) const {
    throw Unsupported(in_quotes(wire_->identifier) + ' ' + why);
  }

  Circuit& circuit_;
  Net never_;
  Net always_;
  EdgeRewriter between_edges_;
  EdgeRewriter at_the_edge_;
  EdgeRewriter after_the_edge_;
  std::set<Net> searched_;

  const Wire* wire_ = nullptr;  ///< The one in hand, which the rest is about.
  bool may_hold_ = false;
  std::set<int> cuts_;
  std::set<Assigned> visited_;
  std::map<Assigned, Behaviour> behaviours_;
};
// NOLINTEND(misc-no-recursion)

}  // namespace

void infer_storage(Circuit& circuit) { StorageFinder(circuit).run(); }

}  // namespace lcdsim::vhdl
