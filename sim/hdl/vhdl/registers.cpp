#include "sim/hdl/vhdl/registers.h"

#include "models/base/text.h"

namespace lcdsim {
namespace {

class RegisterFinder {
 public:
  explicit RegisterFinder(GateModule& module) : module_(module) {
    for (Gate& gate : module.gates) {
      for (const GateNet& net : gate.outputs) sources_[net.name] = &gate;
      for (const std::string& net : gate.inputs) ++readers_[net];
    }
    for (const auto& [port, net] : module.drivers) ++readers_[net];
  }

  void run() {
    for (const Gate& gate : module_.gates) {
      if (ends_with(gate.kind, "signal")) close_loop(gate);
    }
  }

 private:
  /// The gate behind `net`, if its kind ends in `kind`.
  Gate* source(const std::string& net, std::string_view kind) const {
    const auto found = sources_.find(net);
    return found != sources_.end() && ends_with(found->second->kind, kind) ? found->second
                                                                           : nullptr;
  }

  /// If `condition` is an edge and some enables, leaves only those in it and returns the edge.
  // NOLINTNEXTLINE(misc-no-recursion): each net on the way has one reader, so there is no loop.
  std::string take_edge(const std::string& condition) {
    Gate* const both = source(condition, "and");
    if (both == nullptr || both->kind != "and" || readers_[condition] != 1) return {};
    for (auto input = both->inputs.begin(); input != both->inputs.end(); ++input) {
      if (source(*input, "edge") != nullptr) {
        std::string edge = *input;
        both->kind = "nop";
        both->inputs.erase(input);
        return edge;
      }
      if (std::string edge = take_edge(*input); !edge.empty()) return edge;
    }
    return {};
  }

  /// A multiplexer's inputs are its condition, the value for 0 and the value for 1.
  void close_loop(const Gate& variable) {
    Gate* const reset = source(variable.inputs.at(0), "mux2");
    if (reset == nullptr || source(reset->inputs[2], "const") == nullptr) return;
    const std::string next = reset->inputs[1];
    const Gate* const hold = source(next, "mux2");
    if (hold == nullptr || readers_[next] != 1 || hold->inputs[1] != variable.outputs[0].name)
      return;
    const std::string edge = take_edge(hold->inputs[0]);
    if (edge.empty()) return;
    const bool has_initial = variable.kind == "isignal";
    reset->kind = has_initial ? "iadff" : "adff";
    reset->inputs = {edge, next, reset->inputs[0], reset->inputs[2]};
    if (has_initial) reset->inputs.push_back(variable.inputs.at(1));
  }

  GateModule& module_;
  std::map<std::string, Gate*> sources_;
  std::map<std::string, int> readers_;
};

}  // namespace

void infer_missed_registers(GateModule& module) { RegisterFinder(module).run(); }

}  // namespace lcdsim
