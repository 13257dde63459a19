#include "sim/hdl/vhdl/netlist/floating.h"

#include <algorithm>
#include <map>
#include <set>

namespace lcdsim::vhdl {
namespace {

bool is_resolver(const Node& node) { return node.op == Op::Gate && node.text == "resolver"; }

/// Whether a Z on that input reaches the output as Z.
bool passes_z(const Node& node, std::size_t input) {
  if (node.op == Op::Mux) return input != 0;
  return node.op == Op::Concat || node.op == Op::Slice || node.op == Op::Port || is_resolver(node);
}

std::string z_mask(std::string bits) {
  for (char& bit : bits) bit = bit == 'z' ? '1' : '0';
  return bits;
}

class TwinMaker {
 public:
  explicit TwinMaker(Circuit& circuit) : circuit_(circuit), live_(circuit.live_nets()) {}

  void run() {
    for (bool has_grown = true; has_grown;) {
      has_grown = false;
      for (const Net net : live_) has_grown = (gets_z(net) && add_floating(net)) || has_grown;
    }
    for (const Net net : live_) {
      find_doubts(net);
      if (may_float(net)) twins_[net] = make_twin(net);
    }
    for (const Net net : live_) {
      if (circuit_[net].op != Op::Wire || !may_float(net)) continue;
      circuit_.wire(twins_[net]).driver = twin_of(circuit_.wire(net).driver);
    }
    for (TopPort& port : circuit_.ports) {
      if (may_float(port.driver)) port.floating = twins_[port.driver];
    }
  }

 private:
  bool may_float(Net net) const { return floating_.count(net) != 0; }
  bool add_floating(Net net) { return floating_.insert(net).second; }

  bool gets_z(Net net) const {
    const Node& node = circuit_[net];
    if (node.op == Op::Constant) return node.text.find('z') != std::string::npos;
    if (node.op == Op::Wire) return may_float(circuit_.wire(net).driver) || starts_at_z(net);
    for (std::size_t index = 0; index < node.inputs.size(); ++index) {
      if (passes_z(node, index) && may_float(node.inputs[index])) return true;
    }
    return false;
  }

  bool starts_at_z(Net wire) const {
    return circuit_.wire(wire).initial.find('z') != std::string::npos;
  }

  Net twin_of(Net net) {
    return may_float(net) ? twins_.at(net) : circuit_.filled('0', circuit_[net].width);
  }

  Net make_twin(Net net) {
    const Node& node = circuit_[net];
    if (node.op == Op::Constant) return circuit_.constant(z_mask(node.text));
    if (node.op == Op::Wire) {
      Wire twin = circuit_.wire(net);
      twin.path.clear();
      twin.initial.resize(static_cast<std::size_t>(node.width), '0');
      twin.initial = z_mask(twin.initial);
      return circuit_.add_wire(twin, node.width);
    }
    std::vector<Net> inputs = node.inputs;
    for (std::size_t index = 0; index < inputs.size(); ++index) {
      if (passes_z(node, index)) inputs[index] = twin_of(inputs[index]);
    }
    return is_resolver(node) ? circuit_.gate("and", node.width, inputs)
                             : circuit_.rebuilt(net, inputs);
  }

  /// A wire that `net` is or may copy, and that may float.
  Net source_of_z(Net net) const {
    while (circuit_[net].op != Op::Wire) {
      const std::vector<Net>& inputs = circuit_[net].inputs;
      const auto next =
          std::find_if(inputs.begin(), inputs.end(), [&](Net input) { return may_float(input); });
      if (next == inputs.end()) return kNoNet;
      net = *next;
    }
    return net;
  }

  bool is_resolved(Net driver) const {
    const Node& node = circuit_[driver];
    const auto resolves = [&](Net net) { return is_resolver(circuit_[net]); };
    return is_resolver(node) || std::any_of(node.inputs.begin(), node.inputs.end(), resolves);
  }

  void find_doubts(Net net) {
    const Node& node = circuit_[net];
    if (node.op == Op::Wire && is_resolved(circuit_.wire(net).driver)) {
      circuit_.doubts.push_back({net, "a net with several drivers"});
    }
    for (std::size_t index = 0; node.op != Op::Pad && index < node.inputs.size(); ++index) {
      if (passes_z(node, index) || !may_float(node.inputs[index])) continue;
      circuit_.doubts.push_back(
          {source_of_z(node.inputs[index]), "logic that reads a signal which may be 'Z'"});
    }
  }

  Circuit& circuit_;
  std::vector<Net> live_;
  std::set<Net> floating_;
  std::map<Net, Net> twins_;
};

}  // namespace

void add_floating_twins(Circuit& circuit) { TwinMaker(circuit).run(); }

}  // namespace lcdsim::vhdl
