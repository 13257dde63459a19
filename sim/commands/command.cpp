#include "sim/commands/command.h"

#include <algorithm>

namespace lcdsim {

ExitCode exit_code(Verdict verdict) {
  if (verdict == Verdict::Pass) return ExitCode::Pass;
  return verdict == Verdict::Fail ? ExitCode::Fail : ExitCode::Undecided;
}

std::size_t parse_choice(const std::string& text, const std::vector<std::string>& choices) {
  const auto found = std::find(choices.begin(), choices.end(), lowercase(text));
  if (found == choices.end())
    throw Error(in_quotes(text) + " is not one of " + join(choices, ", "));
  return static_cast<std::size_t>(found - choices.begin());
}

Flags concat(const std::vector<Flags>& groups) {
  Flags flags;
  for (const Flags& group : groups) flags.insert(flags.end(), group.begin(), group.end());
  return flags;
}

std::vector<std::string> Arguments::values(const std::string& flag) const {
  const auto found = flags.find(flag);
  return found != flags.end() ? found->second : std::vector<std::string>{};
}

std::optional<std::string> Arguments::value(const std::string& flag) const {
  const std::vector<std::string> all = values(flag);
  return all.empty() ? std::nullopt : std::optional(all.back());
}

Error Arguments::blame(const std::string& flag, const Error& error) const {
  const auto place = places.find(flag);
  return Error{(place != places.end() ? place->second : "") + flag + ": " + error.what()};
}

bool Command::has_flag(const std::string& flag) const {
  return std::any_of(flags.begin(), flags.end(), [&](const Flag& own) { return own.name == flag; });
}

}  // namespace lcdsim
