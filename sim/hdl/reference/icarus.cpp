#include "sim/hdl/reference/icarus.h"

#include <algorithm>
#include <array>
#include <set>

#include <fmt/core.h>

#include "models/base/text.h"
#include "sim/hdl/doubt.h"
#include "sim/hdl/embedded_files.h"
#include "sim/hdl/reference/embedded/protocol.h"
#include "sim/hdl/reference/icarus_syntax.h"
#include "sim/hdl/reference/link.h"
#include "sim/hdl/reference/verilog_bench.h"
#include "sim/hdl/reference/verilog_power_up.h"
#include "sim/hdl/source_options.h"
#include "sim/hdl/tools/verilator.h"
#include "sim/hdl/verilog/comments.h"
#include "sim/hdl/verilog/primitive_instances.h"
#include "sim/hdl/verilog/redeclared_ports.h"

namespace lcdsim::reference {
namespace {

namespace fs = std::filesystem;

constexpr const char* kPrimitivesFile = "primitives.sv";
constexpr std::size_t kIcarusErrorsShown = 8;
/// Old code may use a later standard's keyword, such as `bit` or `config`, as a name.
constexpr std::array<const char*, 3> kStandards = {"1800-2012", "1364-2005", "1364-2001-noconfig"};

std::string time_literal_of(double picoseconds) {
  double count = picoseconds * 1000;
  for (const char* unit : {"fs", "ps", "ns", "us", "ms"}) {
    if (count < 1000) return fmt::format("{:.0f}{}", count, unit);
    count /= 1000;
  }
  return fmt::format("{:.0f}s", count);
}

/// After a module's name, `#` is not a delay.
bool has_delay(const Tokens& tokens, const std::set<std::string>& modules) {
  return std::adjacent_find(tokens.begin(), tokens.end(), [&](const Token& a, const Token& b) {
           return b.is("#") && modules.count(a.text) == 0;
         }) != tokens.end();
}

/// Has lcdsim find the file of each `$readmemh(FILE, ...);`, as it does on the fast engine.
void find_memory_files(Tokens& tokens) {
  Tokens result;
  for (std::size_t index = 0; index < tokens.size(); ++index) {
    const Token& token = tokens[index];
    if (!token.is_any({"$readmemh", "$readmemb"}) || !tokens.peek(index + 1).is("(")) {
      result.push_back(token);
      continue;
    }
    const std::size_t comma = tokens.find_end(index + 2, {","});
    const std::size_t end = tokens.after_group(index + 1);
    result.append(fmt::format(" begin $lcdsim_find({0}, {1}); {2}({1}{3}; end ",
                              spelled(tokens.slice(index + 2, comma)), in_bench(kMemoryFile),
                              token.text, spelled(tokens.slice(comma, end))),
                  token);
    index = end;
  }
  tokens = std::move(result);
}

/// Icarus can pull all of a module's open inputs low, or none.
bool pulls_inputs_itself(const Tokens& tokens) { return tokens.contains({"tri1"}); }

/// For a built-in module that pulls some of its inputs high.
void pull_inputs_low(Tokens& tokens) {
  Tokens result;
  const std::size_t header_end = tokens.find_end(0, {";"});
  for (std::size_t index = 0; index < tokens.size(); ++index) {
    result.push_back(tokens[index]);
    const bool is_input = index < header_end && tokens[index].is("input");
    if (is_input && !tokens[index + 1].is_any({"tri0", "tri1"}))
      result.append(" tri0", tokens[index]);
  }
  tokens = std::move(result);
}

/// The built-in modules that `used` are or need.
std::vector<Unit> primitives_for(const std::map<std::string, Unit>& used) {
  std::set<std::string> wanted;
  for (const auto& [name, unit] : used) {
    const std::vector<std::string> inner = unit.instantiated();
    wanted.insert(inner.begin(), inner.end());
    wanted.insert(unit.name);
  }
  const std::string text =
      fmt::format("`line 1 \"{}\" 0\n{}", kPrimitivesFile,
                  without_comments(std::string(design_support_files().at(kPrimitivesFile))));
  std::vector<Unit> units;
  for (Unit& unit : split_units(tokenize(text))) {
    const bool is_helper = starts_with(unit.name, "lcdsim_");
    if (pulls_inputs_itself(unit.tokens)) pull_inputs_low(unit.tokens);
    if (is_helper || wanted.count(unit.name) != 0) units.push_back(std::move(unit));
  }
  return units;
}

class Icarus final : public Simulator {
 public:
  Icarus(const Hierarchy& hierarchy, std::string top,
         const std::map<std::string, std::string>& parameters, const SourceNames& names)
      : top_(std::move(top)), names_(names) {
    for (const auto& [name, value] : parameters) {
      parameters_.push_back(as_verilog_parameter(name, value));
    }
    const std::map<std::string, Unit> primitives = primitives_below(hierarchy, top_);
    const std::vector<std::string> own = hierarchy.modules();
    std::set<std::string> modules(own.begin(), own.end());
    for (const auto& [name, unit] : primitives) modules.insert(name);

    for (Unit& unit : hierarchy.needed_by(top_, names)) {
      if (has_delay(unit.tokens, modules)) {
        has_delays_ = true;
        if (!unit.timescale && !unit.name.empty()) without_timescale_.push_back(unit.name);
      }
      if (unit.kind == Unit::Kind::Module) {
        merge_redeclared_ports(unit);
        adapt_primitive_instances(unit, primitives);
        declare_each_port(unit);
      }
      design_ += text_of(std::move(unit));
    }
    for (Unit& unit : primitives_for(primitives)) primitives_ += text_of(std::move(unit));
  }

  std::string name() const override { return "Icarus Verilog"; }
  bool has_delays() const override { return has_delays_; }

  std::vector<std::string> notes() const override {
    if (without_timescale_.empty()) return {};
    return {fmt::format("no `timescale comes before {}, so #1 is taken as 1 ns",
                        join(without_timescale_, ", "))};
  }

  Invocation prepare(const Bench& bench, const fs::path& folder,
                     const fs::path& module) const override {
    compile(verilog_bench(bench, top_, parameters_), folder);
    // -n makes $stop end the run, and -none leaves out the design's own waveform.
    return {{"vvp", "-n", "-m", module.string(), (folder / "design.vvp").string(), "-none"},
            {},
            {{protocol::kPowerUp, std::to_string(bench.seed.value_or(0))}}};
  }

  std::vector<Signal> find_ports(Link& link) const override {
    std::vector<Link::Words> listed;
    link.send("ports " + in_bench(top_));
    for (auto words = link.receive(); words.at(0) == "port"; words = link.receive()) {
      listed.push_back(words);
    }
    std::vector<Signal> ports;
    for (const Link::Words& words : listed) {
      const std::string& name = words.at(1);
      std::optional<Signal> port = link.describe(in_bench(fmt::format("{}.{}", top_, name)));
      if (!port) throw Unsupported("the port " + in_quotes(name) + " is not a plain vector");
      port->name = name;
      port->direction = words.at(2) == "input"    ? Direction::Input
                        : words.at(2) == "output" ? Direction::Output
                                                  : Direction::Inout;
      ports.push_back(*port);
    }
    return ports;
  }

  OutputLine interpret(const std::string& line) const override {
    // $error, $fatal and a failed assertion print `ERROR: FILE:LINE: TEXT`.
    for (const std::string_view severity : {"ERROR: ", "FATAL: "}) {
      const std::size_t at = line.find(severity);
      if (at == std::string::npos) continue;
      const std::string rest = line.substr(at + severity.size());
      if (names_.restore(rest) != rest || starts_with(rest, kPrimitivesFile)) {
        return {OutputLine::Kind::Failure, in_users_terms(rest)};
      }
    }
    const bool is_chatter = starts_with(line, "VCD info: ") ||
                            line.find("Not enough words in the file") != std::string::npos ||
                            line.find("Standard inconsistency") != std::string::npos;
    return {is_chatter ? OutputLine::Kind::Chatter : OutputLine::Kind::Printed,
            in_users_terms(line)};
  }

 private:
  static std::string text_of(Unit unit) {
    find_memory_files(unit.tokens);
    weaken_pulls(unit.tokens);
    power_up_as_on_a_board(unit.tokens);
    const Timescale scale = unit.timescale.value_or(Timescale{});
    // An input that nothing is connected to is low on a board.
    const char* const open_inputs =
        pulls_inputs_itself(unit.tokens) ? "" : "`unconnected_drive pull0\n";
    return fmt::format("\n{}`timescale {}/{}{}\n`nounconnected_drive\n", open_inputs,
                       time_literal_of(scale.unit),
                       time_literal_of(std::min(scale.precision, scale.unit)), render(unit.tokens));
  }

  std::string in_users_terms(const std::string& text) const {
    std::string result = names_.restore(text);
    const std::string scope = in_bench("");
    for (std::size_t at = 0; (at = result.find(scope)) != std::string::npos;) {
      result.erase(at, scope.size());
    }
    return result;
  }

  /// Icarus's errors, without its warnings.
  std::vector<std::string> errors_in(const Completion& done) const {
    std::vector<std::string> errors;
    for (const std::string& line : split(done.err, '\n')) {
      const auto has = [&](const char* text) { return line.find(text) != std::string::npos; };
      const bool is_error = has("error") || has("sorry") || has("ssert");
      if (is_error && !has("error(s)")) errors.push_back(printable(in_users_terms(line)));
    }
    return errors;
  }

  /// A parameter that is not there is only a warning to Icarus.
  void check_parameters(const Completion& done) const {
    for (const std::string& parameter : parameters_) {
      const std::string name = parameter.substr(0, parameter.find('='));
      const std::string warning =
          fmt::format("parameter {} not found in {}.", name, in_bench(top_));
      if (done.err.find(warning) == std::string::npos) continue;
      throw Error(fmt::format("-G: {} has no parameter {}", printable(top_), in_quotes(name)));
    }
  }

  void compile(const std::string& bench, const fs::path& folder) const {
    std::optional<std::vector<std::string>> fewest_errors;
    for (const char* standard : kStandards) {
      write_file(folder / "design.v", fmt::format("`begin_keywords \"{}\"{}`end_keywords\n{}\n{}",
                                                  standard, design_, primitives_, bench));
      const Completion done = run_tool(
          {{"iverilog", "-g2012", "-s", protocol::kBench, "-o", "design.vvp", "design.v"}, folder});
      if (done.status == 0) return check_parameters(done);
      const std::vector<std::string> errors = errors_in(done);
      if (!fewest_errors || errors.size() < fewest_errors->size()) fewest_errors = errors;
      if (done.err.find("syntax error") == std::string::npos) break;
    }
    fewest_errors->resize(std::min(fewest_errors->size(), kIcarusErrorsShown));
    if (fewest_errors->empty()) fewest_errors->emplace_back("it crashed");
    throw Unsupported("Icarus Verilog cannot compile the design:\n" + join(*fewest_errors, "\n"));
  }

  std::string top_;
  const SourceNames& names_;
  std::vector<std::string> parameters_;
  std::string design_;
  std::string primitives_;
  bool has_delays_ = false;
  std::vector<std::string> without_timescale_;
};

}  // namespace

std::unique_ptr<Simulator> read_for_icarus(const Hierarchy& hierarchy, const std::string& top,
                                           const std::map<std::string, std::string>& parameters,
                                           const SourceNames& names) {
  if (!find_program("iverilog") || !find_program("vvp")) {
    throw Unsupported("Icarus Verilog is not on PATH; install the package 'iverilog'");
  }
  return std::make_unique<Icarus>(hierarchy, top, parameters, names);
}

}  // namespace lcdsim::reference
