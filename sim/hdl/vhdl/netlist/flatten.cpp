#include "sim/hdl/vhdl/netlist/flatten.h"

#include <algorithm>
#include <cctype>
#include <deque>
#include <map>

#include "models/base/text.h"
#include "sim/hdl/doubt.h"
#include "sim/hdl/vhdl/netlist/indexing.h"
#include "sim/hdl/vhdl/netlist/inouts.h"

namespace lcdsim::vhdl {
namespace {

/// A wire's gate has an `i` before its name if its second input is an initial value.
bool is_wire_of(const Gate& gate, const std::string& kind) {
  return gate.kind == kind || gate.kind == 'i' + kind;
}

bool is_inout(const Gate& gate) { return is_wire_of(gate, "inout"); }

bool is_wire(const Gate& gate) {
  return is_inout(gate) || is_wire_of(gate, "signal") || is_wire_of(gate, "output");
}

/// `\core.\state` of `\core.\state:$o`.
std::string gate_name(const Gate& gate) {
  const std::string& net = gate.outputs.at(0).name;
  return net.substr(0, net.rfind(':'));
}

std::string as_path(const std::string& name) {
  std::string path;
  for (const char c : name) {
    if (c != '\\') path += std::isalnum(static_cast<unsigned char>(c)) != 0 ? c : '_';
  }
  return path;
}

/// One instance of a module.
struct Scope {
  const GateModule& module;
  std::string prefix = {};
  Scope* parent = nullptr;
  const Gate* instance = nullptr;  ///< In the parent.
  std::map<std::string, const Gate*> sources = {};
  std::map<std::string, Net> nets = {};
};

// NOLINTBEGIN(misc-no-recursion): every loop goes through a wire, which is made before its driver.
class Flattener {
 public:
  Flattener(const std::vector<GateModule>& modules, const NetlistContext& context)
      : modules_(modules), context_(context) {}

  Circuit run() {
    Scope& top = open({modules_.at(0)});
    for (const PortRange& range : context_.ports) add_port(top, range);
    for (std::size_t done = 0; done < scopes_.size();) connect_wires(scopes_[done++]);
    join_inouts(circuit_, inouts_);
    return std::move(circuit_);
  }

 private:
  Scope& open(Scope given) {
    Scope& scope = scopes_.emplace_back(std::move(given));
    for (const Gate& gate : scope.module.gates) {
      for (const GateNet& output : gate.outputs) scope.sources[output.name] = &gate;
      if (is_wire(gate)) add_wire(scope, gate);
    }
    return scope;
  }

  void add_wire(Scope& scope, const Gate& gate) {
    const GateNet& output = gate.outputs.back();
    const std::string name = gate_name(gate);
    const std::size_t dot = name.rfind('.');
    const std::string last = dot == std::string::npos ? name : name.substr(dot + 1);
    Wire wire;
    wire.module = lowercase(scope.module.name.substr(1));
    if (starts_with(last, "\\")) {
      wire.identifier = lowercase(last.substr(1));
      if (starts_with(name, "\\")) wire.path = scope.prefix + as_path(name);
      const bool is_local = dot != std::string::npos;
      if (is_local && context_.variables.count(wire.identifier) != 0) {
        wire.kind = Wire::Kind::Variable;
      }
    }
    for (const auto& [port, net] : scope.module.drivers) {
      if (net == output.name) wire.identifier = lowercase(port.substr(1));
    }
    const Net net = scope.nets[output.name] = circuit_.add_wire(wire, output.width);
    if (!is_inout(gate)) return;
    const Net heard =
        circuit_.add_wire({Wire::Kind::Link, wire.identifier, wire.module}, output.width);
    scope.nets[gate.outputs[0].name] = heard;
    inouts_.push_back({net, heard});
  }

  void add_port(Scope& top, const PortRange& range) {
    const auto named = [&](const std::vector<GateNet>& nets) -> const GateNet* {
      const auto found = std::find_if(nets.begin(), nets.end(), [&](const GateNet& net) {
        return lowercase(net.name.substr(1)) == range.name;
      });
      return found == nets.end() ? nullptr : &*found;
    };
    const GateNet* const input = named(top.module.inputs);
    const GateNet* const net = input != nullptr ? input : named(top.module.outputs);
    if (net == nullptr) throw Unsupported("GHDL's netlist lacks the port " + in_quotes(range.name));
    if (net->width == 0) return;
    const int span = range.ascends ? 1 - net->width : net->width - 1;
    const int right = range.right.value_or(range.left ? *range.left - span : std::max(0, -span));
    TopPort port{"input", net->name.substr(1), right + span, right};
    if (input != nullptr) {
      top.nets[net->name] = circuit_.add({Op::Input, net->width, {}, escaped(port.name)});
    } else {
      const std::string& driver = top.module.drivers.at(net->name);
      port.direction = is_inout(*top.sources.at(driver)) ? "inout" : "output";
      port.driver = net_of(top, driver);
    }
    circuit_.ports.push_back(port);
  }

  void connect_wires(Scope& scope) {
    for (const Gate& gate : scope.module.gates) {
      if (!is_wire(gate)) continue;
      Wire& wire = circuit_.wire(scope.nets.at(gate.outputs.back().name));
      const int width = circuit_[wire.net].width;
      const std::string& driver = gate.inputs.at(0);
      wire.driver = driver.empty() ? circuit_.filled('x', width) : net_of(scope, driver);
      if (gate.inputs.size() > 1) {
        const Net initial = net_of(scope, gate.inputs[1]);
        if (circuit_[initial].op != Op::Constant) {
          throw Unsupported(in_quotes(wire.identifier) + " has an initial value that may change");
        }
        if (!circuit_.is_all(initial, 'x')) wire.initial = circuit_[initial].text;
      }
      fill_undriven_bits(wire, is_inout(gate) ? 'z' : '0');
    }
  }

  /// They keep their initial value, or else are at `level`.
  void fill_undriven_bits(Wire& wire, char level) {
    const int whole = circuit_[wire.net].width;
    for (const UndrivenBits& bits : context_.undriven) {
      const int width = bits.width.value_or(whole);
      const int end = bits.offset + width;
      if (bits.signal != wire.identifier || end > whole) continue;
      if (!circuit_.is_all(circuit_.slice(wire.driver, bits.offset, width), 'z')) continue;
      const Net initial =
          wire.initial.empty() ? circuit_.filled(level, whole) : circuit_.constant(wire.initial);
      wire.driver = circuit_.concat({circuit_.slice(wire.driver, 0, bits.offset),
                                     circuit_.slice(initial, bits.offset, width),
                                     circuit_.slice(wire.driver, end, whole - end)});
    }
  }

  Net net_of(Scope& scope, const std::string& name) {
    if (const auto known = scope.nets.find(name); known != scope.nets.end()) return known->second;
    const auto source = scope.sources.find(name);
    if (source == scope.sources.end()) return scope.nets[name] = input_of(scope, name);
    const Gate& gate = *source->second;
    if (!starts_with(gate.kind, "\\")) return scope.nets[name] = build(scope, gate);
    instantiate(scope, gate);
    return scope.nets.at(name);
  }

  Net input_of(const Scope& scope, const std::string& port) {
    for (std::size_t index = 0; index < scope.module.inputs.size(); ++index) {
      const GateNet& input = scope.module.inputs[index];
      if (input.name != port) continue;
      const bool is_open = scope.parent == nullptr || scope.instance->inputs.at(index).empty();
      return is_open ? circuit_.filled('0', input.width)
                     : net_of(*scope.parent, scope.instance->inputs[index]);
    }
    throw Unsupported("GHDL's netlist has a gate with an open input");
  }

  Net build(Scope& scope, const Gate& gate) {
    const int width = gate.outputs.at(0).width;
    if (width == 0 || gate.kind == "const") return circuit_.constant(gate.bits);
    if (starts_with(gate.kind, "dyn_")) return build_indexing(scope, gate);
    std::vector<Net> in;
    in.reserve(gate.inputs.size());
    for (const std::string& input : gate.inputs) in.push_back(net_of(scope, input));
    if (gate.kind == "nop") return in.at(0);
    if (gate.kind == "port") return circuit_.add({Op::Port, width, in});
    if (gate.kind == "extract") return circuit_.slice(in.at(0), gate.offset, width);
    if (ends_with(gate.kind, "edge")) return circuit_.add({Op::Edge, 1, in, gate.kind});
    if (starts_with(gate.kind, "concat")) return circuit_.concat({in.rbegin(), in.rend()});
    if (gate.kind == "mux2") return circuit_.mux(in.at(0), in.at(1), in.at(2));
    const auto selector = [&](std::size_t bit) {
      return circuit_.slice(in.at(0), static_cast<int>(bit), 1);
    };
    if (gate.kind == "mux4") {
      const Net low = circuit_.mux(selector(0), in.at(1), in.at(2));
      const Net high = circuit_.mux(selector(0), in.at(3), in.at(4));
      return circuit_.mux(selector(1), low, high);
    }
    if (gate.kind != "pmux") return circuit_.gate(gate.kind, width, in);
    // Its second input is the default, and each bit of the first selects one of the others.
    Net chosen = in.at(1);
    for (std::size_t choice = in.size() - 2; choice-- > 0;) {
      chosen = circuit_.mux(selector(choice), chosen, in[choice + 2]);
    }
    return chosen;
  }

  /// Its inputs are the vector, any data, the address and any enable.
  Net build_indexing(Scope& scope, const Gate& gate) {
    const bool reads = gate.kind == "dyn_extract";
    Address address = {{}, gate.parameters.at(0)};
    add_indexes(scope, gate.inputs.at(reads ? 1 : 2), address);
    const Net vector = net_of(scope, gate.inputs[0]);
    if (reads) return read_at(circuit_, vector, address, gate.outputs[0].width);
    const Net enable =
        gate.inputs.size() > 3 ? net_of(scope, gate.inputs[3]) : circuit_.constant("1");
    return written_at(circuit_, vector, address, net_of(scope, gate.inputs[1]), enable);
  }

  void add_indexes(Scope& scope, const std::string& net, Address& address) {
    const Gate& gate = *scope.sources.at(net);
    if (gate.kind == "addidx") {
      for (const std::string& input : gate.inputs) add_indexes(scope, input, address);
    } else {
      address.indexes.push_back(
          {net_of(scope, gate.inputs.at(0)), gate.parameters.at(0), gate.parameters.at(1)});
    }
  }

  void instantiate(Scope& outer, const Gate& gate) {
    const auto is_named = [&](const GateModule& module) { return module.name == gate.kind; };
    const auto module = std::find_if(modules_.begin(), modules_.end(), is_named);
    const bool is_ambiguous =
        module == modules_.end() ||
        (!module->is_black_box() && std::any_of(module + 1, modules_.end(), is_named));
    if (is_ambiguous) {
      throw Unsupported("GHDL's netlist does not tell which architecture or generics " +
                        in_quotes(gate.kind.substr(1)) + " has");
    }
    const std::string path = outer.prefix + as_path(gate_name(gate));
    if (module->is_black_box()) return instantiate_foreign(outer, gate, *module, path);
    Scope& inner = open({*module, path + '_', &outer, &gate});
    for (std::size_t index = 0; index < gate.outputs.size(); ++index) {
      const std::string& port = module->outputs.at(index).name;
      outer.nets[gate.outputs[index].name] = net_of(inner, module->drivers.at(port));
    }
  }

  void instantiate_foreign(Scope& outer, const Gate& gate, const GateModule& module,
                           const std::string& path) {
    ForeignInstance instance{gate.kind.substr(1), path, !gate.parameters.empty()};
    std::vector<Net> inputs;
    for (std::size_t index = 0; index < gate.inputs.size(); ++index) {
      if (gate.inputs[index].empty()) continue;
      instance.inputs.push_back(gate.input_ports.at(index).substr(1));
      inputs.push_back(net_of(outer, gate.inputs[index]));
    }
    const int number = static_cast<int>(circuit_.foreign.size());
    circuit_.foreign.push_back(instance);
    for (std::size_t index = 0; index < gate.outputs.size(); ++index) {
      const GateNet& port = module.outputs.at(index);
      const Net link = circuit_.add_wire({Wire::Kind::Link}, port.width);
      circuit_.wire(link).driver =
          circuit_.add({Op::Foreign, port.width, inputs, port.name.substr(1), number});
      outer.nets[gate.outputs[index].name] = link;
    }
  }

  const std::vector<GateModule>& modules_;
  const NetlistContext& context_;
  Circuit circuit_;
  std::deque<Scope> scopes_;
  std::vector<Inout> inouts_;
};
// NOLINTEND(misc-no-recursion)

}  // namespace

Circuit flatten(const std::vector<GateModule>& modules, const NetlistContext& context) {
  return Flattener(modules, context).run();
}

}  // namespace lcdsim::vhdl
