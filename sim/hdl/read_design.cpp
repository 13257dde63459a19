#include "sim/hdl/read_design.h"

#include <algorithm>
#include <map>
#include <set>

#include <fmt/core.h>

#include <lcdsim/error.h>

#include "models/base/text.h"
#include "sim/hdl/file_list.h"
#include "sim/hdl/gatherer.h"
#include "sim/hdl/source_options.h"
#include "sim/hdl/verilog/primitive_instances.h"
#include "sim/hdl/verilog/redeclared_ports.h"

namespace lcdsim {
namespace {

/// $stop ends a run as $finish does, where Verilator would take it for $fatal. The design's own
/// waveform is not written, as nobody asked for it. Path delays count for nothing.
void rewrite_simulator_commands(Tokens& tokens) {
  Tokens result;
  for (std::size_t index = 0; index < tokens.size(); ++index) {
    if (starts_with(tokens[index].text, "$dump")) {
      index = std::max(index, tokens.find_end(index, {";"}) - 1);
      continue;
    }
    if (tokens[index].is("specify")) {
      index = tokens.find_end(index, {"endspecify"});
      continue;
    }
    result.push_back(tokens[index]);
    if (result.back().is("$stop")) result.back().text = "$finish";
  }
  tokens = std::move(result);
}

void repair(const Hierarchy& hierarchy, Program& program) {
  const std::vector<std::string> modules = hierarchy.modules();
  program.parameterised = {modules.begin(), modules.end()};
  const std::map<std::string, Unit> primitives = primitives_below(hierarchy, program.top);
  for (const auto& [name, unit] : primitives) program.parameterised.insert(unit.name);
  program.uses_primitives = !primitives.empty();
  for (Unit& unit : program.units) {
    program.parameterised.insert(unit.name);
    rewrite_simulator_commands(unit.tokens);
    if (unit.kind != Unit::Kind::Module) continue;
    merge_redeclared_ports(unit);
    adapt_primitive_instances(unit, primitives);
  }
}

}  // namespace

ReadSources read_design(const Sources& given, const std::filesystem::path& scratch) {
  const Sources sources = with_lists_read(given);
  const std::map<std::string, std::string> parameters = checked_parameters(sources.parameters);
  check_names(sources);

  ReadSources reading;
  Program& program = reading.program;
  Gatherer gatherer(sources, scratch, reading.names);
  program.top = gatherer.find_top();
  program.taps = sources.taps;
  program.traced = sources.traced;
  if (!gatherer.is_entity(program.top)) {
    for (const auto& [name, value] : parameters) {
      program.parameters.push_back(as_verilog_parameter(name, value));
    }
  }
  gatherer.complete(program.top, parameters);
  program.units = gatherer.hierarchy().needed_by(program.top, reading.names);
  repair(gatherer.hierarchy(), program);
  reading.doubts.insert(reading.doubts.end(), gatherer.vhdl_doubts().begin(),
                        gatherer.vhdl_doubts().end());

  reading.folders = gatherer.verilog().folders();
  reading.files = gatherer.files(program.units);
  return reading;
}

}  // namespace lcdsim
