#include "sim/hdl/vhdl/translate.h"

#include <algorithm>
#include <cctype>
#include <optional>
#include <set>

#include <fmt/core.h>

#include <lcdsim/error.h>

#include "models/base/text.h"
#include "sim/hdl/vhdl/gates.h"

namespace lcdsim {
namespace {

bool is_inout(const Gate& gate) { return gate.kind == "inout" || gate.kind == "iinout"; }

/// A VHDL name may be a keyword in Verilog.
std::string escaped(const std::string& name) { return '\\' + name + ' '; }

/// `word` as the tokens spell it, since VHDL does not keep the letter case.
std::string spelling_in(const Tokens& tokens, const std::string& word) {
  const auto found = std::find_if(tokens.begin(), tokens.end(), [&](const Token& token) {
    return lowercase(token.text) == lowercase(word);
  });
  return found == tokens.end() ? word : found->text;
}

/// Bits of an inout of the top.
struct Pad {
  std::string port;
  int left = 0;
  int right = 0;

  /// The bits at `offset` from the right.
  Pad part(int offset, int width) const {
    const int step = left < right ? -1 : 1;
    return {port, right + step * (offset + width - 1), right + step * offset};
  }
  std::string text() const { return fmt::format("{}[{}:{}]", port, left, right); }
};

/// One instance of a module.
struct Scope {
  const GateModule& module;
  std::string prefix;
  std::map<std::string, std::string> names;  ///< The Verilog for each net; empty if it has no bits.
  std::map<std::string, Pad> pads;           ///< For an output that ends at an inout, that inout.
  std::map<std::string, int> widths = {};
};

class Translator {
 public:
  Translator(const std::vector<GateModule>& modules, const std::vector<Unit>& foreign)
      : modules_(modules), foreign_(foreign) {}

  std::string run(const EntityOutline& outline) {
    Scope top{modules_.at(0), {}, {}, {}};
    std::multimap<std::ptrdiff_t, std::string> ports;
    const auto add_port = [&](const char* direction, const GateNet& port) {
      const std::string name = port.name.substr(1);
      const auto& order = outline.port_order;
      const auto range = outline.ranges.find(lowercase(name));
      const auto [left, right] =
          range == outline.ranges.end() ? std::pair(port.width - 1, 0) : range->second;
      ports.emplace(std::find(order.begin(), order.end(), lowercase(name)) - order.begin(),
                    fmt::format("{} [{}:{}] {}", direction, left, right, unique(name)));
      return Pad{escaped(name), left, right};
    };
    for (const GateNet& input : top.module.inputs) {
      if (input.width != 0)
        top.names[input.name] = define(input, "_", add_port("input", input).port);
    }
    for (const GateNet& output : top.module.outputs) {
      if (output.width == 0) continue;
      const bool both_ways = drives_inout(top.module, output.name);
      const Pad port = add_port(both_ways ? "inout" : "output", output);
      if (both_ways) top.pads[output.name] = port;
    }
    translate(top);
    for (const auto& [port, net] : top.module.drivers) {
      if (!top.names[net].empty()) assign(escaped(port.substr(1)), top.names[net]);
    }
    std::vector<std::string> in_order;
    for (const auto& [place, port] : ports) in_order.push_back(port);
    return fmt::format("module {}({});\n{}{}endmodule\n", outline.name, join(in_order, ", "),
                       declarations_, statements_);
  }

 private:
  static bool drives_inout(const GateModule& module, const std::string& port) {
    const auto driver = module.drivers.find(port);
    return driver != module.drivers.end() && ends_with(driver->second, ":$oport");
  }

  std::string unique(std::string name) {
    while (!taken_.insert(name).second) name += '_';
    return escaped(name);
  }

  /// A signal keeps its name. Any other net begins with `_`, which keeps it out of a waveform.
  std::string declare(const GateNet& net, const std::string& prefix, const char* type) {
    if (net.width == 0) return {};
    std::string name = prefix;
    const bool is_signal = net.name[0] == '\\' && ends_with(net.name, ":$o");
    for (const char c : is_signal ? net.name.substr(0, net.name.rfind(':')) : net.name) {
      if (c != '\\') name += std::isalnum(static_cast<unsigned char>(c)) != 0 ? c : '_';
    }
    name = unique(is_signal ? name : '_' + name);
    declarations_ += fmt::format("{} [{}:0] {};\n", type, net.width - 1, name);
    return name;
  }

  std::string define(const GateNet& net, const std::string& prefix, const std::string& value) {
    std::string name = declare(net, prefix, "wire");
    assign(name, value);
    return name;
  }

  void assign(const std::string& net, const std::string& value) {
    if (!net.empty()) statements_ += fmt::format("assign {} = {};\n", net, value);
  }

  /// Follows bits of `net` to the inout of the top that they drive, and returns those bits of it.
  // NOLINTNEXTLINE(misc-no-recursion): it ends at a port, or at the limit of `depth`.
  static std::optional<Pad> pad_of(Scope& scope, const std::string& net, int offset, int width,
                                   int depth) {
    for (const auto& [port, driver] : scope.module.drivers) {
      if (driver == net && scope.pads.count(port) != 0) return scope.pads[port].part(offset, width);
    }
    for (const Gate& gate : scope.module.gates) {
      const auto input = std::find(gate.inputs.begin(), gate.inputs.end(), net);
      const bool joins = starts_with(gate.kind, "concat");
      const bool passes =
          joins || is_inout(gate) || ends_with(gate.kind, "signal") || gate.kind == "resolver";
      if (input == gate.inputs.end() || !passes || depth == 0) continue;
      int below = 0;
      for (auto next = input + 1; joins && next != gate.inputs.end(); ++next)
        below += scope.widths[*next];
      if (auto pad = pad_of(scope, gate.outputs.back().name, offset + below, width, depth - 1))
        return pad;
    }
    return {};
  }

  static std::optional<Pad> pad_of(Scope& scope, const GateNet& net) {
    constexpr int kLongestChain = 16;
    return pad_of(scope, net.name, 0, net.width, kLongestChain);
  }

  void translate(Scope& scope) {  // NOLINT(misc-no-recursion): GHDL's hierarchy is finite.
    for (const Gate& gate : scope.module.gates) {
      for (const GateNet& net : gate.outputs) {
        scope.widths[net.name] = net.width;
        scope.names[net.name] =
            declare(net, scope.prefix, ends_with(gate.kind, "dff") ? "reg" : "wire");
      }
    }
    for (const Gate& gate : scope.module.gates) {
      if (gate.kind != "posedge" && gate.kind != "negedge") continue;
      scope.names[gate.outputs[0].name] = gate.kind + ' ' + scope.names[gate.inputs.at(0)];
    }
    for (const Gate& gate : scope.module.gates) {
      std::vector<std::string> inputs;
      inputs.reserve(gate.inputs.size());
      for (const std::string& net : gate.inputs) inputs.push_back(scope.names[net]);
      if (gate.kind[0] == '\\') {
        instantiate(scope, gate, inputs);
      } else if (!ends_with(gate.kind, "edge") && gate.outputs.back().width != 0) {
        write_gate(scope, gate, inputs);
      }
    }
  }

  void write_gate(Scope& scope, const Gate& gate, const std::vector<std::string>& inputs) {
    const std::string& output = scope.names[gate.outputs.back().name];
    const bool edge_as_data =
        std::any_of(inputs.begin(), inputs.end(), [](const std::string& input) {
          return starts_with(input, "posedge ") || starts_with(input, "negedge ");
        });
    if (const auto process = flip_flop(gate, output, inputs)) {
      statements_ += *process + '\n';
    } else if (gate.kind == "resolver") {
      for (const std::string& input : inputs) assign(output, input);
    } else if (is_inout(gate)) {
      assign(output, inputs.at(0).empty() ? "'z" : inputs[0]);
      const std::optional<Pad> pad = pad_of(scope, gate.outputs.back());
      assign(scope.names[gate.outputs[0].name], pad ? pad->text() : output);
    } else if (const auto value = gate_expression(gate, inputs); value && !edge_as_data) {
      assign(output, *value);
    } else {
      throw Error(fmt::format(
          "entity {} has logic that cannot be simulated (GHDL's gate '{}'); look for a signal that "
          "is assigned on two clock edges, or an edge that is not the whole condition of an `if`",
          scope.module.name.substr(1), gate.kind));
    }
  }

  // NOLINTNEXTLINE(misc-no-recursion)
  void instantiate(Scope& outer, const Gate& gate, const std::vector<std::string>& inputs) {
    const auto module =
        std::find_if(modules_.begin(), modules_.end(),
                     [&](const GateModule& other) { return other.name == gate.kind; });
    if (module == modules_.end()) throw Error("GHDL's netlist lacks " + in_quotes(gate.kind));
    std::string label = gate.outputs[0].name.substr(0, gate.outputs[0].name.find(':'));
    label.erase(std::remove(label.begin(), label.end(), '\\'), label.end());
    std::replace_if(
        label.begin(), label.end(), [](char c) { return c == '.' || c == '%'; }, '_');

    Scope inner{*module, outer.prefix + label + '_', {}, {}};
    for (std::size_t index = 0; index < inputs.size(); ++index)
      inner.names[gate.input_ports[index]] = inputs[index];
    for (std::size_t index = 0; index < gate.outputs.size(); ++index) {
      const std::optional<Pad> pad = pad_of(outer, gate.outputs[index]);
      if (pad) inner.pads[module->outputs.at(index).name] = *pad;
    }
    if (module->is_black_box()) return instantiate_foreign(outer, gate, inner);
    translate(inner);
    for (std::size_t index = 0; index < gate.outputs.size(); ++index) {
      const auto driver = module->drivers.find(module->outputs.at(index).name);
      if (driver == module->drivers.end() || inner.names[driver->second].empty()) continue;
      assign(outer.names[gate.outputs[index].name], inner.names[driver->second]);
    }
  }

  void instantiate_foreign(Scope& outer, const Gate& gate, Scope& inner) {
    const std::string name = gate.kind.substr(1);
    if (gate.has_generics) {
      throw Error(
          fmt::format("component {} has generics and no VHDL entity; add its VHDL, or wrap "
                      "its Verilog in a module without parameters",
                      name));
    }
    const auto unit = std::find_if(foreign_.begin(), foreign_.end(), [&](const Unit& other) {
      return lowercase(other.name) == lowercase(name);
    });
    const Tokens header = unit == foreign_.end() ? Tokens() : unit->port_list();
    std::vector<std::string> connections;
    const auto connect = [&](const std::string& port, const std::string& net) {
      connections.push_back(
          fmt::format(".{}({})", escaped(spelling_in(header, port.substr(1))), net));
    };
    for (const std::string& port : gate.input_ports) connect(port, inner.names[port]);
    for (std::size_t index = 0; index < gate.outputs.size(); ++index) {
      const std::string& port = inner.module.outputs.at(index).name;
      const std::string& net = outer.names[gate.outputs[index].name];
      const bool at_pad = inner.pads.count(port) != 0;
      connect(port, at_pad ? inner.pads[port].text() : net);
      if (at_pad) assign(net, "'z");
    }
    statements_ += fmt::format("{} {}({});\n", unit == foreign_.end() ? name : unit->name,
                               unique(inner.prefix.substr(0, inner.prefix.size() - 1)),
                               join(connections, ", "));
  }

  const std::vector<GateModule>& modules_;
  const std::vector<Unit>& foreign_;
  std::set<std::string> taken_;
  std::string declarations_;
  std::string statements_;
};

}  // namespace

std::string translate_netlist(const std::vector<GateModule>& modules, const EntityOutline& outline,
                              const std::vector<Unit>& foreign) {
  return Translator(modules, foreign).run(outline);
}

}  // namespace lcdsim
