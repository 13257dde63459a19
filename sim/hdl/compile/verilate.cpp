#include "sim/hdl/compile/verilate.h"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <map>
#include <optional>

#include <fmt/core.h>

#include "models/base/text.h"
#include "sim/hdl/compile/netlist.h"
#include "sim/hdl/compile/wrapper.h"
#include "sim/hdl/embedded_files.h"
#include "sim/hdl/tools/verilator.h"

#include "sim/hdl/verilog/stored_z.h"
#include "sim/support/files.h"

namespace lcdsim {
namespace {

namespace fs = std::filesystem;

/// Old code may use a later standard's keyword, such as `bit` or `config`, as a name; and new code
/// may connect to a port with such a name.
struct Dialect {
  const char* standard;
  bool escapes_ports;
};
constexpr std::array<Dialect, 5> kDialects = {{{"1800-2017", false},
                                               {"1364-2005", false},
                                               {"1800-2017", true},
                                               {"1364-2001-noconfig", true},
                                               {"1364-1995", true}}};
/// For each file that is not read as the first of those, the index of its dialect.
using Dialects = std::map<std::string, std::size_t>;

std::string in_dialect(Tokens tokens, const Dialect& dialect) {
  for (std::size_t index = 0; dialect.escapes_ports && index < tokens.size(); ++index) {
    const bool connects =
        tokens.peek(index - 1).is(".") && tokens.peek(index - 2).is_any({"(", ","});
    Token& port = tokens[index];
    if (connects && port.is_word() && port.text[0] != '\\') port.text.insert(0, 1, '\\');
  }
  return fmt::format("`begin_keywords \"{}\"{}", dialect.standard, render(tokens));
}

std::string source_text(const Program& program, const Dialects& dialects) {
  std::string text = "`timescale 1ps/1ps\n";

  for (const Unit& unit : program.units) {
    const auto dialect = dialects.find(unit.tokens.front().file);
    text += in_dialect(unit.tokens, kDialects.at(dialect == dialects.end() ? 0 : dialect->second));
  }
  return text;
}

std::vector<std::string> flags_for(const Program& program, const std::vector<std::string>& more) {
  // Those with -Wno- in capitals are errors to Verilator, and not to the tools that made the board.
  std::vector<std::string> words = split(
      "-Wno-fatal -Wno-lint -Wno-style -Wno-BLKANDNBLK -Wno-CONTASSREG -Wno-ENUMVALUE "
      "-Wno-PROCASSWIRE -Wno-ZERODLY -Wno-ENDLABEL --timing --timescale 1ps/1ps "
      "--unroll-count 4096 --unroll-stmts 1000000 --no-skip-identical --Mdir . design.sv",
      ' ');
  if (program.uses_primitives) words.insert(words.end(), {"-v", "primitives.sv"});
  words.insert(words.end(), more.begin(), more.end());
  return words;
}

struct Place {
  std::string file;
  int line = 0;
};

/// Where the first error is, if it is one that another dialect might cure.
std::optional<Place> first_syntax_error(const std::string& messages) {
  for (const std::string& line : split(messages, '\n')) {
    if (!starts_with(line, "%Error")) continue;
    const std::vector<std::string> parts = split(line, ':');
    const bool curable = line.find("syntax error") != std::string::npos ||
                         line.find("Unsupported") != std::string::npos;
    if (!curable || parts.size() < 3) return {};
    return Place{std::string(trimmed(parts[1])), std::atoi(parts[2].c_str())};
  }
  return {};
}

/// The file whose dialect rules at `place`, which may be in an included file.
std::string owner(const Program& program, const Place& place) {
  for (const Unit& unit : program.units) {
    const auto is_there = [&](const Token& token) {
      return token.line == place.line && token.file == place.file;
    };
    if (std::any_of(unit.tokens.begin(), unit.tokens.end(), is_there)) {
      return unit.tokens.front().file;
    }
  }
  return place.file;
}

/// Runs Verilator with each file in the newest dialect in which it can be read, and leaves that
/// text in design.sv. If a file has none, the outcome is that of the dialect which got furthest.
Completion run_in_dialects(const Program& program, const std::vector<std::string>& flags,
                           const fs::path& folder) {
  Dialects dialects;
  std::map<std::string, std::pair<int, Completion>> furthest;
  for (;;) {
    write_file(folder / "design.sv", source_text(program, dialects));
    Completion done = run_verilator(flags_for(program, flags), folder);
    const std::optional<Place> place = first_syntax_error(done.err);
    if (!place) return done;
    const std::string file = owner(program, *place);
    if (dialects[file] == 0 || place->line > furthest[file].first)
      furthest[file] = {place->line, done};
    if (++dialects[file] == kDialects.size()) return furthest[file].second;
  }
}

/// Elaborates the user's top alone, for its ports.
std::vector<Signal> elaborate(const Program& program, const fs::path& folder,
                              const SourceNames& names) {
  std::vector<std::string> flags = {"--xml-only", "--xml-output", "design.xml", "--top-module",
                                    program.top};
  for (const std::string& parameter : program.parameters) flags.push_back("-G" + parameter);
  const Completion done = run_in_dialects(program, flags, folder);
  if (done.status != 0) throw_verilator_errors(done, names);
  return read_top_ports(folder / "design.xml");
}

std::string tap_configuration(const Program& program) {
  std::string text = "`verilator_config\n";
  for (const std::string& path : program.taps) {
    text += fmt::format("public_flat_rd -module \"*\" -var \"{}\"\n", split(path, '.').back());
  }
  return text;
}

}  // namespace

std::string Program::identity() const {
  return fmt::format("{}\n{}\n{}\n{}\n{}", top, join(parameters, "\n"), tap_configuration(*this),
                     traced, source_text(*this, {}));
}

void check_syntax(std::vector<Unit> units, const fs::path& folder, const SourceNames& names) {
  if (units.empty()) return;
  Program program;
  program.units = std::move(units);
  const Completion done = run_in_dialects(program, {"--lint-only"}, folder);
  if (done.err.find("syntax error") != std::string::npos) throw_verilator_errors(done, names);
}

std::string verilate(const Program& program, const fs::path& folder, const SourceNames& names) {
  check_verilator_version();
  write_file(folder / "primitives.sv", design_support_files().at("primitives.sv"));
  const bool may_be_z = program.uses_primitives ||
                        std::any_of(program.units.begin(), program.units.end(),
                                    [](const Unit& unit) { return may_float(unit.tokens); });
  const Wrapper wrapper{program.top, program.parameters, elaborate(program, folder, names),
                        may_be_z, !program.taps.empty()};
  write_file(folder / "wrapper.sv", wrapper.verilog());
  write_file(folder / "taps.vlt", tap_configuration(program));

  std::vector<std::string> words =
      flags_for(program, {"wrapper.sv", "--top-module", Wrapper::kModule, "--cc", "--prefix",
                          "Vdesign", "-O3", "--x-assign", "unique", "--output-split", "0"});
  words.insert(words.begin(), "taps.vlt");
  if (program.traced) words.insert(words.end(), {"--trace", "--no-trace-params"});
  const Completion done = run_verilator(words, folder);
  if (done.status != 0) throw_verilator_errors(done, names);
  return wrapper.tables();
}

}  // namespace lcdsim
