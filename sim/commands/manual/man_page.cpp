#include "sim/commands/manual/man_page.h"

#include <algorithm>

#include <fmt/core.h>

#include "tb/rules.h"

namespace lcdsim {
namespace {

constexpr std::string_view kHead = R"(.TH LCDSIM 1 "" "lcdsim )" LCDSIM_VERSION R"("
.nh
.ad l
.SH NAME
lcdsim \- check a character LCD's driver against the datasheet
.SH SYNOPSIS
.B lcdsim
.I command
.RI [ operand ...]
.RI [ flag ...]
.SH DESCRIPTION
lcdsim wires a model of an HD44780\-family module to a driver's RTL or recording, shows what the
glass would display, and checks every setup, hold and wait against the module's datasheet.
)";

constexpr std::string_view kTail = R"(.SH EXIT STATUS
0 pass; 1 a rule failed; 2 could not run; 3 nothing failed, but something was left undecided.
.SH ENVIRONMENT
.TP
.B LCDSIM_CACHE
The folder of compiled designs; by default lcdsim in the XDG cache folder.
.TP
.B NO_COLOR
No colour, even on a terminal.
.SH FILES
.TP
.I lcdsim.toml
Any flags, read from the current folder.
.SH SEE ALSO
.BR verilator (1),
.BR gtkwave (1),
and the manual in the package's doc folder.
)";

std::string roff(std::string_view text) {
  std::string escaped = "\\&";
  for (const char letter : text) {
    escaped += letter == '-'    ? "\\-"
               : letter == '\\' ? "\\e"
               : letter == '\'' ? "\\(aq"
                                : std::string{letter};
  }
  return escaped;
}

std::string item(std::string_view name, std::string_view value, std::string_view text) {
  return fmt::format(".TP\n\\fB{}\\fR \\fI{}\\fR\n{}\n", roff(name), roff(value), roff(text));
}

std::string command_section(const std::vector<Command>& commands) {
  std::string text = ".SH COMMANDS\n";
  for (const Command& command : commands) {
    text += item(command.name, command.operands.name + (command.operands.many ? "..." : ""),
                 command.summary);
  }
  return text;
}

/// Each flag once, with the commands that take it.
std::string flag_section(const std::vector<Command>& commands) {
  std::vector<std::pair<Flag, std::vector<std::string>>> flags;
  for (const Command& command : commands) {
    for (const Flag& flag : command.flags) {
      auto entry = std::find_if(flags.begin(), flags.end(), [&](const auto& other) {
        return other.first.name == flag.name && other.first.help == flag.help;
      });
      if (entry == flags.end()) entry = flags.insert(entry, {flag, {}});
      entry->second.push_back(command.name);
    }
  }
  std::string text = ".SH OPTIONS\n";
  for (const auto& [flag, takers] : flags) {
    text += item(flag.name, flag.value_name,
                 fmt::format("{}. For {}.", flag.description(), join(takers, ", ")));
  }
  return text;
}

}  // namespace

std::string man_page(const std::vector<Command>& commands) {
  std::string page = std::string(kHead) + command_section(commands) + flag_section(commands);
  page += ".SH RULES\n";
  for (const RuleInfo& rule : all_rules()) page += item(rule.id, "", rule.summary);
  page += ".SH EXAMPLES\n";
  for (const Command& command : commands) {
    for (const std::string& example : command.examples) page += roff(example) + "\n.br\n";
  }
  return page + std::string(kTail);
}

}  // namespace lcdsim
