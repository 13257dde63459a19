#include "sim/commands/manual/completion.h"

#include <fmt/core.h>

namespace lcdsim {
namespace {

// Where it offers nothing, bash offers file names.
constexpr std::string_view kScript =
    R"sh(# Bash completion for lcdsim; zsh reads it after bashcompinit.
_lcdsim() {{
  local words="{} --help --version"
  if ((COMP_CWORD > 1)); then
    case "${{COMP_WORDS[1]}} ${{COMP_WORDS[COMP_CWORD - 1]}} ${{COMP_WORDS[COMP_CWORD]}}" in
{}      *) words="" ;;
    esac
  fi
  # shellcheck disable=SC2207 # No word has a blank or a wildcard in it.
  COMPREPLY=($(compgen -W "$words" -- "${{COMP_WORDS[COMP_CWORD]}}"))
}}
complete -o default -F _lcdsim lcdsim
)sh";

std::string offer(const std::string& pattern, const std::vector<std::string>& words) {
  return words.empty() ? "" : fmt::format("      {}) words=\"{}\" ;;\n", pattern, join(words, " "));
}

}  // namespace

std::string bash_completion(const std::vector<Command>& commands) {
  std::vector<std::string> names;
  std::string cases;
  for (const Command& command : commands) {
    names.push_back(command.name);
    std::vector<std::string> flags = {"--help"};
    for (const Flag& flag : command.flags) {
      flags.push_back(flag.name);
      cases += offer(fmt::format("\"{} {} \"*", command.name, flag.name), flag.choices);
    }
    cases += offer(fmt::format(R"("{} "*" -"*)", command.name), flags);
    cases += offer(fmt::format("\"{} \"*", command.name), command.operands.choices);
  }
  return fmt::format(kScript, join(names, " "), cases);
}

}  // namespace lcdsim
