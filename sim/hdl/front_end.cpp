#include "sim/hdl/front_end.h"

#include <algorithm>
#include <map>
#include <set>

#include <fmt/core.h>

#include <lcdsim/error.h>

#include "models/base/text.h"
#include "sim/hdl/embedded_files.h"
#include "sim/hdl/file_list.h"
#include "sim/hdl/gatherer.h"
#include "sim/hdl/verilog/delays.h"
#include "sim/hdl/verilog/primitive_instances.h"
#include "sim/hdl/verilog/redeclared_ports.h"
#include "sim/hdl/verilog/stored_z.h"

namespace lcdsim {
namespace {

namespace fs = std::filesystem;

/// The built-in module for each name that `top` lacks, where there is one.
std::map<std::string, Unit> primitives_below(const Hierarchy& hierarchy, const std::string& top) {
  const std::set<std::string> missing = hierarchy.undefined_below(top);
  std::map<std::string, Unit> found;
  for (const Unit& unit : split_units(tokenize(design_support_files().at("primitives.sv")))) {
    for (const std::string& name : missing) {
      if (stand_in_for(name) == unit.name) found.emplace(name, unit);
    }
  }
  return found;
}

bool is_plain_name(const std::string& text) {
  const Tokens tokens = tokenize(text);
  return tokens.size() == 1 && tokens[0].is_word() && tokens[0].text == text && text[0] != '\\';
}

/// The last value of each parameter. The values go into generated Verilog, so each is one literal.
std::map<std::string, std::string> checked_parameters(const std::vector<std::string>& given) {
  std::map<std::string, std::string> values;
  for (const std::string& parameter : given) {
    const std::size_t equals = parameter.find('=');
    if (equals == std::string::npos || !is_plain_name(parameter.substr(0, equals))) {
      throw Error("-G: " + in_quotes(parameter) + " is not NAME=VALUE");
    }
    values[parameter.substr(0, equals)] = parameter.substr(equals + 1);
  }
  return values;
}

bool is_number(const Token& token) {
  const std::string size =
      token.text.substr(starts_with(token.text, "0x") ? 2 : 0, token.text.find('\''));
  return token.kind == Token::Kind::Number &&
         size.find_first_not_of("0123456789abcdefABCDEF_.+- ") == std::string::npos;
}

std::string as_verilog_parameter(const std::string& name, std::string value) {
  const Tokens tokens = tokenize(value);
  const Token& last = tokens.peek(tokens.peek(0).is("-") ? 1 : 0);
  const bool is_literal =
      is_number(last) || (last.kind == Token::Kind::String && ends_with(value, "\""));
  if (!is_literal || &last != &tokens.back() || spelled(tokens) != value) {
    throw Error(
        fmt::format("-G: the value of {}, {}, is not a Verilog number or a string; write "
                    "50000000, 8'h2A or '\"text\"'",
                    name, in_quotes(value)));
  }
  if (starts_with(value, "0x")) value.replace(0, 2, "'h");
  return name + '=' + value;
}

void check_names(const Sources& sources) {
  for (const std::string& define : sources.defines) {
    if (!is_plain_name(define.substr(0, define.find('=')))) {
      throw Error("-D: " + in_quotes(define) + " is not NAME or NAME=VALUE");
    }
  }
  for (const std::string& path : sources.taps) {
    if (!is_plain_name(split(path, '.').back())) {
      throw Error("--pin: " + in_quotes(path) + " does not end in a signal's name");
    }
  }
}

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

/// The files that the design's strings name, which it may read as it runs.
std::vector<fs::path> data_files(const Program& program, const std::vector<fs::path>& folders) {
  std::vector<fs::path> files;
  for (const Unit& unit : program.units) {
    for (const Token& token : unit.tokens) {
      if (token.kind != Token::Kind::String || token.text.find('.') == std::string::npos) continue;
      const fs::path file = locate(token.text.substr(1, token.text.size() - 2), folders);
      if (!file.empty()) files.push_back(file);
    }
  }
  return files;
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

ReadSources read_design(const Sources& given, const fs::path& scratch) {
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
  if (gatherer.vhdl().has_ignored_delays()) {
    reading.notes.emplace_back("VHDL is simulated as it is synthesized, so `after` delays nothing");
  }

  reading.folders = gatherer.verilog().folders();
  reading.files = data_files(program, reading.folders);
  for (const auto& more : {gatherer.verilog().files(), gatherer.vhdl().files(), sources.lists}) {
    reading.files.insert(reading.files.end(), more.begin(), more.end());
  }
  return reading;
}

}  // namespace lcdsim
