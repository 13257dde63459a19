#include "sim/hdl/reference/icarus_syntax.h"

namespace lcdsim::reference {

void declare_each_port(Unit& module) {
  const Tokens& tokens = module.tokens;
  const std::size_t header_end = tokens.find_end(0, {";"});
  Tokens result;
  Tokens declaration;  // The direction and type of the last port that has them.
  for (std::size_t index = 0; index < tokens.size(); ++index) {
    const bool opens_port = index < header_end && tokens.peek(index - 1).is_any({"(", ","});
    if (opens_port && tokens[index].is_any({"input", "output", "inout"})) {
      declaration = tokens.slice(index, tokens.find_end(index, {"=", ","}) - 1);
    } else if (opens_port && tokens.peek(index + 1).is("=")) {
      result.append(' ' + spelled(declaration) + ' ', tokens[index]);
      result.push_back(tokens[index]);
      result.back().space = " ";
      continue;
    }
    result.push_back(tokens[index]);
  }
  module.tokens = std::move(result);
}

}  // namespace lcdsim::reference
