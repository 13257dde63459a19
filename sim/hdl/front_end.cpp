#include "sim/hdl/front_end.h"

#include <algorithm>
#include <map>
#include <set>

#include <fmt/core.h>

#include <lcdsim/error.h>

#include "models/base/text.h"
#include "sim/hdl/file_list.h"
#include "sim/hdl/gatherer.h"
#include "sim/hdl/source_options.h"
#include "sim/hdl/verilog/delays.h"
#include "sim/hdl/verilog/primitive_instances.h"
#include "sim/hdl/verilog/redeclared_ports.h"
#include "sim/hdl/verilog/stored_z.h"

namespace lcdsim {
namespace {

/// $stop ends a run as $finish does, where Verilator would take it for $fatal. The design's own
/// waveform is not written, as nobody asked for it.
void rewrite_system_tasks(Tokens& tokens) {
  Tokens result;
  for (std::size_t index = 0; index < tokens.size(); ++index) {
    if (starts_with(tokens[index].text, "$dump")) {
      index = std::max(index, tokens.find_end(index, {";"}) - 1);
      continue;
    }
    result.push_back(tokens[index]);
    if (result.back().is("$stop")) result.back().text = "$finish";
  }
  tokens = std::move(result);
}

void rewrite(const Hierarchy& hierarchy, ReadSources& reading) {
  Program& program = reading.program;
  const std::vector<std::string> modules = hierarchy.modules();
  std::set<std::string> parameterised(modules.begin(), modules.end());
  for (const Unit& unit : program.units) parameterised.insert(unit.name);
  const std::map<std::string, Unit> primitives = primitives_below(hierarchy, program.top);
  for (const auto& [name, unit] : primitives) parameterised.insert(unit.name);
  program.uses_primitives = !primitives.empty();
  std::vector<std::string> without_timescale;
  std::vector<std::string> dropped;
  for (Unit& unit : program.units) {
    rewrite_system_tasks(unit.tokens);
    if (unit.kind == Unit::Kind::Module) {
      merge_redeclared_ports(unit);
      adapt_primitive_instances(unit, primitives);
      for (const Token& delay : rewrite_combinational_delays(unit.tokens, parameterised)) {
        dropped.push_back(fmt::format("{}:{}", reading.names.restore(delay.file), delay.line));
      }
      rewrite_stored_z(unit.tokens);
    }
    const bool has_delays = rewrite_timescale(unit, parameterised);
    if (has_delays && !unit.timescale && !unit.name.empty()) without_timescale.push_back(unit.name);
  }
  if (!dropped.empty()) {
    reading.notes.push_back(
        fmt::format("{} in `always @*` or on a bare net cannot be simulated and counted as 0; the "
                    "first is at {}",
                    counted(dropped.size(), "delay"), dropped.front()));
  }
  if (!without_timescale.empty()) {
    reading.notes.push_back(fmt::format("no `timescale comes before {}, so #1 is taken as 1 ns",
                                        join(without_timescale, ", ")));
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
  rewrite(gatherer.hierarchy(), reading);
  reading.doubts.insert(reading.doubts.end(), gatherer.vhdl_doubts().begin(),
                        gatherer.vhdl_doubts().end());

  reading.folders = gatherer.verilog().folders();
  reading.files = gatherer.files(program.units);
  return reading;
}

}  // namespace lcdsim
