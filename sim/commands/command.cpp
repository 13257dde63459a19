#include "sim/commands/command.h"

namespace lcdsim {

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

std::vector<std::string> Arguments::words() const {
  std::vector<std::string> line;
  for (const std::string& operand : operands) {
    line.push_back(operand.size() > 1 && operand[0] == '-' ? "./" + operand : operand);
  }
  for (const auto& [flag, given] : flags) {
    if (given.empty()) line.push_back(flag);
    for (const std::string& text : given) line.insert(line.end(), {flag, text});
  }
  return line;
}

}  // namespace lcdsim
