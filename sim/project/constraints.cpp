#include "sim/project/constraints.h"

#include <algorithm>
#include <cctype>
#include <map>
#include <optional>
#include <utility>

#include <fmt/core.h>
#include <lcdsim/error.h>

#include "models/base/quantities.h"
#include "models/base/text.h"
#include "sim/project/folder_tree.h"
#include "sim/project/tcl.h"
#include "sim/support/lists.h"

namespace lcdsim {
namespace {

using Words = std::vector<std::string>;

/// Quartus writes a period of 1 ns for each clock that nobody has constrained.
constexpr Time kPlaceholderPeriod = std::chrono::nanoseconds(1);

/// "20.000" is in nanoseconds; "20 ns" and "50MHz" say what they are.
std::optional<Frequency> frequency_in(const std::string& period) {
  if (period.empty()) return {};
  const bool has_unit = std::isalpha(static_cast<unsigned char>(period.back())) != 0;
  try {
    if (ends_with(lowercase(period), "hz")) return parse_frequency(period);
    const Time time = parse_time(has_unit ? period : period + "ns");
    if (time > kPlaceholderPeriod) return frequency_of(time);
  } catch (const Error&) {
    // It is an expression.
  }
  return {};
}

/// Of "[get_ports {a b}]", or of plain names. Pins and nets inside the design are no ports.
Words ports_in(const std::string& target) {
  if (!starts_with(target, "[")) return split(target, ' ');
  const auto inner = split_tcl(std::string_view(target).substr(1, target.size() - 2));
  if (inner.empty() || !starts_with(inner.front().words.front(), "get_port")) return {};
  return split(join(inner.front().operands({"-nowarn", "-nocase", "-quiet"}), " "), ' ');
}

std::vector<StatedClock> clocks_in_sdc(const std::string& text, const std::string& file) {
  std::vector<StatedClock> clocks;
  std::map<std::string, std::string> variables;
  const auto value_of = [&](const std::string& word) {
    const auto variable = variables.find(word);
    return variable != variables.end() ? variable->second : word;
  };
  for (const TclCommand& command : split_tcl(text)) {
    const Words& words = command.words;
    if (words.front() == "set" && words.size() == 3) {
      variables['$' + words[1]] = variables["${" + words[1] + '}'] = value_of(words[2]);
    }
    if (words.front() != "create_clock") continue;
    const std::optional<Frequency> frequency = frequency_in(value_of(command.option("-period")));
    const Words targets = command.operands({"-add", "-quiet"});
    if (!frequency || targets.empty()) continue;
    for (const std::string& port : ports_in(value_of(targets.front()))) {
      if (!port.empty())
        clocks.push_back({value_of(port), *frequency, fmt::format("{}:{}", file, command.line)});
    }
  }
  return clocks;
}

struct UcfStatement {
  int line = 0;
  Words words;  ///< Without quotes, `=` and `|`.

  /// The word that is `places` after a keyword; empty if there is none.
  std::string after(std::string_view keyword, std::size_t places = 1) const {
    for (std::size_t at = 0; at + places < words.size(); ++at) {
      if (lowercase(words[at]) == keyword) return words[at + places];
    }
    return {};
  }

  /// The period that is `places` after PERIOD. Its unit may be a word of its own.
  std::optional<Frequency> frequency(std::size_t places) const {
    const std::string unit = lowercase(after("period", places + 1));
    const bool is_unit = ends_with(unit, "hz") || contains(Words{"ps", "ns", "us", "ms"}, unit);
    return frequency_in(after("period", places) + (is_unit ? unit : ""));
  }
};

std::vector<UcfStatement> split_ucf(const std::string& text) {
  std::vector<UcfStatement> statements(1);
  int number = 0;
  for (std::string line : split(text, '\n')) {
    ++number;
    line.erase(std::min({line.find('#'), line.find("//"), line.size()}));
    std::string word;
    for (const char letter : line + ' ') {
      if (std::string_view(" \t\"=|;").find(letter) == std::string_view::npos) {
        word += letter == '<' ? '[' : letter == '>' ? ']' : letter;
        continue;
      }
      if (statements.back().words.empty()) statements.back().line = number;
      if (!word.empty()) statements.back().words.push_back(std::exchange(word, {}));
      if (letter == ';') statements.emplace_back();
    }
  }
  return statements;
}

/// `NET "clk" PERIOD = 20 ns;`, or a TIMESPEC of the group that `NET "clk" TNM_NET = g;` makes.
std::vector<StatedClock> clocks_in_ucf(const std::string& text, const std::string& file) {
  const std::vector<UcfStatement> statements = split_ucf(text);
  std::map<std::string, Words> nets_of_group;
  for (const UcfStatement& statement : statements) {
    const std::string group = statement.after("tnm_net") + statement.after("tnm");
    if (!group.empty()) nets_of_group[lowercase(group)].push_back(statement.after("net"));
  }
  std::vector<StatedClock> clocks;
  for (const UcfStatement& statement : statements) {
    const bool is_of_group = !statement.after("timespec").empty();
    const std::optional<Frequency> frequency = statement.frequency(is_of_group ? 2 : 1);
    if (!frequency) continue;
    for (const std::string& net : is_of_group ? nets_of_group[lowercase(statement.after("period"))]
                                              : Words{statement.after("net")}) {
      clocks.push_back({net, *frequency, fmt::format("{}:{}", file, statement.line)});
    }
  }
  return clocks;
}

}  // namespace

std::vector<StatedClock> stated_clocks(const std::filesystem::path& constraints) {
  const auto read = has_extension(constraints, ".ucf") ? clocks_in_ucf : clocks_in_sdc;
  return read(read_project_text(constraints), constraints.string());
}

}  // namespace lcdsim
