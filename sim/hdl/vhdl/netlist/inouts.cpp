#include "sim/hdl/vhdl/netlist/inouts.h"

#include <algorithm>
#include <map>
#include <utility>

namespace lcdsim::vhdl {
namespace {

// NOLINTBEGIN(misc-no-recursion): a node's inputs are older than it is.
class InoutJoiner {
 public:
  explicit InoutJoiner(Circuit& circuit) : circuit_(circuit) {
    for (const Wire& wire : circuit.wires) {
      if (wire.driver != kNoNet) find_ports(wire.driver, 0, circuit[wire.net].width, {wire.net, 0});
    }
  }

  void run(const std::vector<Inout>& inouts) {
    std::map<Net, Net> pads;
    for (const TopPort& port : circuit_.ports) {
      if (port.direction != "inout") continue;
      const int width = circuit_[port.driver].width;
      pads[port.driver] = circuit_.add({Op::Pad, width, {port.driver}, escaped(port.name)});
    }
    for (const Inout& inout : inouts) {
      std::vector<Net> bits;
      for (int bit = 0; bit < circuit_[inout.driven].width; ++bit) {
        const auto [wire, offset] = outermost({inout.driven, bit});
        bits.push_back(circuit_.slice(pads.count(wire) != 0 ? pads[wire] : wire, offset, 1));
      }
      circuit_.wire(inout.heard).driver = circuit_.concat(bits);
      Net& driver = circuit_.wire(inout.driven).driver;
      holding_.clear();
      driver = holding_its_drive(inout, driver, 0);
    }
    for (Wire& wire : circuit_.wires) {
      if (circuit_[wire.driver].op == Op::Foreign) join_to_pad(wire);
    }
  }

 private:
  using Bit = std::pair<Net, int>;

  /// Notes the instances' ports among some bits of `net`, which drive a wire from `driven` on.
  void find_ports(Net net, int offset, int width, Bit driven) {
    const Node& node = circuit_[net];
    if (node.op == Op::Slice) find_ports(node.inputs[0], node.number + offset, width, driven);
    if (node.op == Op::Gate && node.text == "resolver") {
      for (const Net input : node.inputs) find_ports(input, offset, width, driven);
    }
    if (node.op == Op::Concat) {
      for (const Overlap& part : circuit_.overlaps(net, offset, width)) {
        find_ports(part.net, part.offset, part.width, {driven.first, driven.second + part.from});
      }
    }
    for (int bit = 0; node.op == Op::Port && bit < width; ++bit) {
      const Net inner = circuit_.slice(node.inputs[0], offset + bit, 1);
      const Node& slice = circuit_[inner];
      const Bit port = slice.op == Op::Slice ? Bit(slice.inputs[0], slice.number) : Bit(inner, 0);
      outer_[port] = {driven.first, driven.second + bit};
    }
  }

  Bit outermost(Bit bit) const {
    for (auto next = outer_.find(bit); next != outer_.end(); next = outer_.find(bit)) {
      bit = next->second;
    }
    return bit;
  }

  /// Where a process leaves an inout alone, the netlist assigns what it hears. In truth it keeps
  /// what it drives, which may be Z. Bit 0 of `net` goes to the inout's bit `offset`.
  Net holding_its_drive(const Inout& inout, Net net, int offset) {
    if (net == inout.heard && offset == 0) return inout.driven;
    const Node& node = circuit_[net];
    if (node.op != Op::Mux && node.op != Op::Concat && node.op != Op::Slice) return net;
    if (const auto known = holding_.find({net, offset}); known != holding_.end()) {
      return known->second;
    }
    std::vector<Net> inputs = node.inputs;
    int place = node.op == Op::Slice ? offset - node.number : offset;
    for (std::size_t index = node.op == Op::Mux ? 1 : 0; index < inputs.size(); ++index) {
      inputs[index] = holding_its_drive(inout, inputs[index], place);
      if (node.op == Op::Concat) place += circuit_[inputs[index]].width;
    }
    return holding_[{net, offset}] = circuit_.rebuilt(net, inputs);
  }

  void join_to_pad(Wire& link) {
    const Node& output = circuit_[link.driver];
    const Bit first = outermost({link.net, 0});
    const auto port = std::find_if(circuit_.ports.begin(), circuit_.ports.end(),
                                   [&](const TopPort& one) { return one.driver == first.first; });
    if (port == circuit_.ports.end()) return;
    for (int bit = 1; bit < output.width; ++bit) {
      if (outermost({link.net, bit}) != Bit(first.first, first.second + bit)) return;
    }
    const std::string pad = port->bits(first.second, output.width);
    circuit_.foreign.at(static_cast<std::size_t>(output.number)).pads[output.text] = pad;
    circuit_.foreign_at_pads.push_back(link.driver);
    link.driver = circuit_.add({Op::Input, output.width, {}, pad});
    port->is_foreign.resize(static_cast<std::size_t>(circuit_[port->driver].width));
    std::fill_n(port->is_foreign.begin() + first.second, output.width, true);
  }

  Circuit& circuit_;
  std::map<Bit, Bit> outer_;  ///< For a bit of an instance's port, the parent's bit that it drives.
  std::map<Bit, Net> holding_;
};
// NOLINTEND(misc-no-recursion)

}  // namespace

void join_inouts(Circuit& circuit, const std::vector<Inout>& inouts) {
  InoutJoiner(circuit).run(inouts);
}

}  // namespace lcdsim::vhdl
