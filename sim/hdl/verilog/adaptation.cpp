#include "sim/hdl/verilog/adaptation.h"

#include <algorithm>
#include <map>
#include <tuple>

#include <fmt/core.h>

#include "models/base/text.h"
#include "sim/hdl/tree/blocking_races.h"
#include "sim/hdl/tree/covered_forms.h"
#include "sim/hdl/tree/z_flow.h"
#include "sim/hdl/verilog/blocking_registers.h"
#include "sim/hdl/verilog/declaration.h"
#include "sim/hdl/verilog/delays.h"
#include "sim/hdl/verilog/power_up.h"
#include "sim/hdl/verilog/stored_z.h"

namespace lcdsim {
namespace {

/// The signals of one module that need a rewrite, in any of its instances.
struct ModulePlan {
  FloatingSignals floating;
  std::set<std::string> blocking_registers;
};
using Plans = std::map<std::string, ModulePlan>;

void plan_floating(const Dataflow& flow, Plans& plans) {
  const Variables shown = shown_variables(flow);
  for (const VariableId id : holders_of(flow, 'z')) {
    const Variable& variable = flow.tree().variables[id];
    const std::vector<Write>& writes = flow.writes(id);
    const auto any_write = [&](auto test) {
      return std::any_of(writes.begin(), writes.end(), test);
    };
    const bool is_register = any_write([](const Write& write) {
      return write.statement->kind == Node::Kind::Blocking ||
             write.statement->kind == Node::Kind::NonBlocking;
    });
    // Verilator refuses a Z in a register even where it shows nowhere.
    const bool has_literal = any_write([](const Write& write) { return writes_digit(write, 'z'); });
    if (variable.is_local || (shown.count(id) == 0 && !(is_register && has_literal))) continue;

    const bool is_pulled = always_has_level(flow, id);
    const Node& first = *writes.front().statement;
    const bool has_one_assign = writes.size() == 1 && first.name != Node::kConnection &&
                                first[0].kind == Node::Kind::Reference &&
                                !contains(first, Node::Kind::Buffer);
    const bool is_private = has_one_assign && !is_pulled &&
                            variable.direction == Direction::Unknown &&
                            flow.tree().inout_nets.count(id) == 0;
    FloatingSignals& signals = plans[variable.module].floating;
    (is_register || is_private ? signals.held : signals.resolved).insert(variable.name);
    if (is_pulled) signals.pulled.insert(variable.name);
  }
}

PlainOutputs plain_outputs(const DesignTree& tree, Plans& plans) {
  PlainOutputs outputs;
  for (const std::string& gate : split("buf not and nand or nor xor xnor", ' '))
    outputs[gate] = {"1"};
  for (const Variable& variable : tree.variables) {
    if (variable.direction != Direction::Output || variable.is_local) continue;
    const FloatingSignals& floating = plans[variable.module].floating;
    if (floating.held.count(variable.name) != 0 || floating.resolved.count(variable.name) != 0)
      continue;
    outputs[variable.module].insert({variable.name, std::to_string(variable.position)});
  }
  return outputs;
}

/// After plan_floating(), since the rails of a register are registers too.
void plan_blocking(const Variable& variable, Plans& plans) {
  ModulePlan& plan = plans[variable.module];
  if (plan.floating.held.count(variable.name) == 0) {
    plan.blocking_registers.insert(variable.name);
  } else {
    plan.blocking_registers.merge(
        rails_of(variable.name, variable.direction != Direction::Unknown));
  }
}

/// Returns whether there is any such register. Verilator gets an array right by itself.
bool plan_both_assignments(const Dataflow& flow, Plans& plans) {
  bool found = false;
  for (VariableId id = 0; id < flow.tree().variables.size(); ++id) {
    if (!has_both_assignments(flow, id)) continue;
    found = true;
    if (!flow.tree().variables[id].is_array) plan_blocking(flow.tree().variables[id], plans);
  }
  return found;
}

/// Returns a note on the first race, if there is any.
std::vector<std::string> plan_races(const Dataflow& flow, const Variables& watched,
                                    const SourceNames& names, Plans& plans) {
  const DesignTree& tree = flow.tree();
  std::vector<std::string> notes;
  for (const Write* race : find_races(flow, flow.influence(watched))) {
    const SourcePlace place = race->statement->place;
    const std::string file = names.users_file(tree.files.at(place.file));
    if (file.empty()) continue;
    plan_blocking(tree.variables[race->variable], plans);
    if (!notes.empty()) continue;
    notes.push_back(
        fmt::format("{}:{}: `=` sets {} on a clock edge that another block uses too. Simulators "
                    "differ on that; "
                    "it counts as `<=` to the other block, as on a board",
                    printable(file), place.line, in_quotes(tree.variables[race->variable].name)));
  }
  return notes;
}

Variables watched_variables(const DesignTree& tree, const std::vector<std::string>& taps) {
  Variables watched;
  for (const TreePort& port : tree.ports) {
    if (port.signal.direction != Direction::Input) watched.insert(port.variable);
  }
  for (VariableId id = 0; id < tree.variables.size(); ++id) {
    const auto names_it = [&](const std::string& tap) {
      return ends_with(tap, tree.variables[id].path);
    };
    if (std::any_of(taps.begin(), taps.end(), names_it)) watched.insert(id);
  }
  return watched;
}

/// The built-in modules and the netlists of VHDL have tests of their own.
std::vector<Doubt> in_users_verilog(std::vector<Doubt> doubts, const SourceNames& names) {
  std::set<std::tuple<std::string, int, std::string>> distinct;
  for (Doubt& doubt : doubts) {
    const std::string file = names.users_file(doubt.file);
    if (!file.empty()) distinct.emplace(file, doubt.line, std::move(doubt.form));
  }
  doubts.clear();
  for (const auto& [file, line, form] : distinct) doubts.push_back({file, line, form});
  return doubts;
}

std::string plain_name(const Unit& unit) {
  return Token{Token::Kind::Word, unit.name, {}, {}, 0}.name();
}

}  // namespace

void mark_wires(const Program& program, DesignTree& tree) {
  std::map<std::pair<std::string, std::string>, Declaration::Storage> storages;
  for (const Unit& unit : program.units) {
    for (const Declaration& declaration : find_declarations(unit.tokens)) {
      // `output q; reg q;` is a variable.
      auto& storage = storages[{plain_name(unit), unit.tokens[declaration.name].name()}];
      storage = std::max(storage, declaration.storage);
    }
  }
  for (Variable& variable : tree.variables) {
    const auto found = storages.find({variable.module, variable.name});
    if (found == storages.end() || variable.is_local) continue;
    variable.is_wire = found->second != Declaration::Storage::Variable;
    variable.is_pulled = found->second == Declaration::Storage::PulledWire;
  }
}

Adaptation adapt_to_verilator(Program& program, const DesignTree& tree, const std::string& powered,
                              const SourceNames& names) {
  const Dataflow flow(tree);
  Adaptation result;
  result.traits = traits_of(flow, program.taps);
  Plans plans;
  plan_floating(flow, plans);
  const PlainOutputs outputs = plain_outputs(tree, plans);
  result.has_both_assignments = plan_both_assignments(flow, plans);

  const Variables watched = watched_variables(tree, program.taps);
  result.notes = plan_races(flow, watched, names, plans);

  std::map<std::string, double> time_units;
  for (const Unit& unit : program.units) {
    time_units[plain_name(unit)] = unit.timescale.value_or(Timescale{}).unit;
  }
  std::vector<Doubt> doubts = find_uncovered_forms(flow, watched, time_units);

  std::vector<std::string> without_timescale;
  for (Unit& unit : program.units) {
    if (unit.kind == Unit::Kind::Module) {
      const ModulePlan& plan = plans[plain_name(unit)];
      rewrite_stored_z(unit.tokens, plan.floating, outputs, doubts);
      rewrite_blocking_registers(unit.tokens, plan.blocking_registers, doubts);
      rewrite_power_up(unit.tokens, powered, result.traits.has_derived_clock);
      rewrite_combinational_delays(unit.tokens, program.parameterised, powered, doubts);
    }
    if (!rewrite_timescale(unit, program.parameterised, doubts)) continue;
    result.traits.has_delays = true;
    if (!unit.timescale && !unit.name.empty()) without_timescale.push_back(unit.name);
  }
  if (!without_timescale.empty()) {
    result.notes.push_back(fmt::format("no `timescale comes before {}, so #1 is taken as 1 ns",
                                       join(without_timescale, ", ")));
  }
  result.doubts = in_users_verilog(std::move(doubts), names);
  return result;
}

}  // namespace lcdsim
