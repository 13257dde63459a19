#include "sim/hdl/verilog/program.h"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <map>
#include <optional>

#include <fmt/core.h>

#include "models/base/text.h"
#include "sim/hdl/tools/verilator.h"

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

std::string in_dialect(Tokens tokens, const Dialect& dialect) {
  for (std::size_t index = 0; dialect.escapes_ports && index < tokens.size(); ++index) {
    const bool connects =
        tokens.peek(index - 1).is(".") && tokens.peek(index - 2).is_any({"(", ","});
    Token& port = tokens[index];
    if (connects && port.is_word() && port.text[0] != '\\') port.text.insert(0, 1, '\\');
  }
  return fmt::format("`begin_keywords \"{}\"{}", dialect.standard, render(tokens));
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

/// Runs Verilator with each file in the newest dialect in which it can be read. If a file has none,
/// the outcome is that of the dialect which got furthest.
Completion run_in_dialects(Program& program, const std::vector<std::string>& flags,
                           const fs::path& folder) {
  std::map<std::string, std::size_t>& dialects = program.dialects;
  std::map<std::string, std::pair<int, Completion>> furthest;
  for (;;) {
    std::vector<std::string> words =
        write_verilator_input(program.text(), program.uses_primitives, folder);
    words.insert(words.end(), flags.begin(), flags.end());
    Completion done = run_verilator(words, folder);
    const std::optional<Place> place = first_syntax_error(done.err);
    if (!place) return done;
    const std::string file = owner(program, *place);
    if (dialects[file] == 0 || place->line > furthest[file].first)
      furthest[file] = {place->line, done};
    if (++dialects[file] == kDialects.size()) return furthest[file].second;
  }
}

}  // namespace

std::string Program::text() const {
  std::string text = "`timescale 1ps/1ps\n";
  for (const Unit& unit : units) {
    const auto dialect = dialects.find(unit.tokens.front().file);
    text += in_dialect(unit.tokens, kDialects.at(dialect == dialects.end() ? 0 : dialect->second));
  }
  return text;
}

std::string Program::identity() const {
  std::string timescales;
  for (const Unit& unit : units) {
    if (unit.timescale)
      timescales += fmt::format("{}/{}", unit.timescale->unit, unit.timescale->precision);
    timescales += ' ';
  }
  return fmt::format("{}\n{}\n{}\n{}\n{}\n{}", top, join(parameters, "\n"), join(taps, " "), traced,
                     timescales, text());
}

void check_syntax(std::vector<Unit> units, const fs::path& folder, const SourceNames& names) {
  if (units.empty()) return;
  Program program;
  program.units = std::move(units);
  const Completion done = run_in_dialects(program, {"--lint-only"}, folder);
  if (done.err.find("syntax error") != std::string::npos) throw_verilator_errors(done, names);
}

fs::path elaborate(Program& program, const fs::path& folder, const SourceNames& names) {
  check_verilator_version();
  // Without -fno-dfg the tree would lack the user's wires. The next flag is as in verilate.cpp.
  std::vector<std::string> flags = {"--xml-only",   "-fno-dfg",   "-fno-const-bit-op-tree",
                                    "--xml-output", "design.xml", "--top-module",
                                    program.top};
  for (const std::string& parameter : program.parameters) flags.push_back("-G" + parameter);
  const Completion done = run_in_dialects(program, flags, folder);
  if (done.status != 0) throw_verilator_errors(done, names);
  return folder / "design.xml";
}

}  // namespace lcdsim
