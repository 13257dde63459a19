#include "sim/hdl/vhdl/netlist/verilog_writer.h"

#include <algorithm>
#include <map>
#include <set>

#include <fmt/core.h>

#include "models/base/text.h"
#include "sim/hdl/doubt.h"
#include "sim/hdl/vhdl/netlist/gates.h"

namespace lcdsim::vhdl {
namespace {

/// `word` as the tokens spell it, since VHDL does not keep the letter case.
std::string spelling_in(const Tokens& tokens, const std::string& word) {
  const auto found = std::find_if(tokens.begin(), tokens.end(), [&](const Token& token) {
    return lowercase(token.text) == lowercase(word);
  });
  return found == tokens.end() ? word : found->text;
}

/// X and Z are 0, and so is a number of no bits.
std::string two_state_literal(std::string bits) {
  if (bits.empty()) return "1'b0";
  for (char& bit : bits) bit = bit == '1' ? '1' : '0';
  return fmt::format("{}'b{}", bits.size(), bits);
}

/// A single bit has none. Verilator 5.006 writes broken C++ for a clock that is declared in both
/// ways.
std::string declared_range(int left, int right) {
  return left == 0 && right == 0 ? "" : fmt::format("[{}:{}]", left, right);
}

class VerilogWriter {
 public:
  VerilogWriter(const Circuit& circuit, const std::vector<Unit>& foreign)
      : circuit_(circuit), foreign_(foreign) {}

  std::string run(const std::string& module) {
    std::vector<std::string> ports;
    ports.reserve(circuit_.ports.size());
    for (const TopPort& port : circuit_.ports) {
      ports.push_back(fmt::format("{} {} {}", port.direction, declared_range(port.left, port.right),
                                  unique(port.name)));
    }
    const std::vector<Net> live = circuit_.live_nets();
    for (const Net net : live) names_[net] = declare(net);
    for (const Net net : live) {
      if (declared_.count(net) != 0) define(net);
    }
    for (const auto& [number, outputs] : foreign_outputs_) instantiate(outputs);
    for (const TopPort& port : circuit_.ports) {
      if (port.driver != kNoNet) drive(port);
    }
    return fmt::format("module {}({});\n{}{}endmodule\n", module, join(ports, ", "), declarations_,
                       statements_);
  }

 private:
  std::string unique(std::string name) {
    while (!taken_.insert(name).second) name += '_';
    return escaped(name);
  }

  /// A signal keeps its name. Any other net begins with `_`, which keeps it out of a waveform.
  std::string declare(Net net) {
    const Node& node = circuit_[net];
    if (node.op == Op::Constant || node.width == 0) return two_state_literal(node.text);
    if (node.op == Op::Port) return names_.at(node.inputs[0]);
    if (node.op == Op::Edge) return node.text + ' ' + names_.at(node.inputs[0]);
    const std::string path = node.op == Op::Wire ? circuit_.wire(net).path : "";
    std::string name = unique(path.empty() ? fmt::format("_{}", declared_.size()) : path);
    const bool stores = node.op == Op::Register || node.op == Op::Latch;
    declarations_ += fmt::format("{} {} {};\n", stores ? "reg" : "wire",
                                 declared_range(node.width - 1, 0), name);
    declared_.insert(net);
    return name;
  }

  void assign(const std::string& net, const std::string& value) {
    statements_ += fmt::format("assign {} = {};\n", net, value);
  }

  void define(Net net) {
    const Node& node = circuit_[net];
    const std::string& name = names_[net];
    std::vector<std::string> in;
    in.reserve(node.inputs.size());
    for (const Net input : node.inputs) in.push_back(names_.at(input));
    switch (node.op) {
      case Op::Input: return assign(name, node.text);
      case Op::Wire: return assign(name, names_.at(circuit_.wire(net).driver));
      case Op::Pad: return assign(name, may_float(node) ? node.text : in[0]);
      case Op::Mux: return assign(name, fmt::format("{} ? {} : {}", in[0], in[2], in[1]));
      case Op::Concat: return assign(name, '{' + join({in.rbegin(), in.rend()}, ", ") + '}');
      case Op::Slice:
        return assign(name, fmt::format("{}[{} +: {}]", in[0], node.number, node.width));
      case Op::Foreign: return foreign_outputs_[node.number].push_back(net);
      case Op::Register:
      case Op::Latch: return store(node, name, in);
      default: break;
    }
    const std::optional<std::string> value = gate_expression(node.text, in);
    if (!value) throw Unsupported("GHDL's netlist has the unknown gate " + in_quotes(node.text));
    assign(name, *value);
  }

  bool may_float(const Node& pad) const {
    return std::any_of(circuit_.ports.begin(), circuit_.ports.end(), [&](const TopPort& port) {
      return port.driver == pad.inputs[0] && port.floating != kNoNet;
    });
  }

  void store(const Node& node, const std::string& name, const std::vector<std::string>& in) {
    if (!node.text.empty()) {
      statements_ += fmt::format("initial {} = {};\n", name, two_state_literal(node.text));
    }
    if (node.op == Op::Latch) {
      statements_ += fmt::format("always_latch if ({}) {} = {};\n", in[0], name, in[1]);
    } else if (circuit_.is_all(node.inputs[2], '0')) {
      statements_ += fmt::format("always @({}) {} <= {};\n", in[0], name, in[1]);
    } else {
      statements_ +=
          fmt::format("always @({1} or posedge {3}) if ({3}) {0} <= {4}; else {0} <= {2};\n", name,
                      in[0], in[1], in[2], in[3]);
    }
  }

  std::string bit_of(Net net, int bit) const {
    return circuit_[net].width == 1 ? names_.at(net) : fmt::format("{}[{}]", names_.at(net), bit);
  }

  void drive(const TopPort& port) {
    if (port.floating == kNoNet && port.is_foreign.empty()) {
      return assign(escaped(port.name), names_.at(port.driver));
    }
    for (int bit = 0; bit < circuit_[port.driver].width; ++bit) {
      if (!port.is_foreign.empty() && port.is_foreign[static_cast<std::size_t>(bit)]) continue;
      const std::string unless_floating =
          port.floating == kNoNet ? "" : bit_of(port.floating, bit) + " ? 1'bz : ";
      assign(port.bits(bit, 1), unless_floating + bit_of(port.driver, bit));
    }
  }

  void instantiate(const std::vector<Net>& outputs) {
    const Node& any_output = circuit_[outputs.at(0)];
    const ForeignInstance& instance =
        circuit_.foreign.at(static_cast<std::size_t>(any_output.number));
    if (instance.has_generics) {
      throw Unsupported(
          fmt::format("component {} has generics and no VHDL entity; add its VHDL, or wrap "
                      "its Verilog in a module without parameters",
                      instance.component));
    }
    const auto unit = std::find_if(foreign_.begin(), foreign_.end(), [&](const Unit& other) {
      return lowercase(other.name) == lowercase(instance.component);
    });
    const Tokens header = unit == foreign_.end() ? Tokens() : unit->port_list();
    std::vector<std::string> connections;
    const auto connect = [&](const std::string& port, const std::string& net) {
      connections.push_back(fmt::format(".{}({})", escaped(spelling_in(header, port)), net));
    };
    for (std::size_t index = 0; index < instance.inputs.size(); ++index) {
      connect(instance.inputs[index], names_.at(any_output.inputs[index]));
    }
    for (const Net output : outputs) {
      const std::string& port = circuit_[output].text;
      connect(port, instance.pads.count(port) != 0 ? instance.pads.at(port) : names_[output]);
    }
    statements_ +=
        fmt::format("{} {}({});\n", unit == foreign_.end() ? instance.component : unit->name,
                    unique(instance.path), join(connections, ", "));
  }

  const Circuit& circuit_;
  const std::vector<Unit>& foreign_;
  std::map<Net, std::string> names_;  ///< The Verilog for each net.
  std::set<Net> declared_;
  std::set<std::string> taken_;
  std::map<int, std::vector<Net>> foreign_outputs_;  ///< By instance.
  std::string declarations_;
  std::string statements_;
};

}  // namespace

std::string as_verilog(const Circuit& circuit, const std::string& module,
                       const std::vector<Unit>& foreign) {
  return VerilogWriter(circuit, foreign).run(module);
}

}  // namespace lcdsim::vhdl
