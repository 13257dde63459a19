#include "sim/hdl/verilog/instance.h"

namespace lcdsim {
namespace {

void add_connections(const Tokens& tokens, std::size_t open, PortConnection connection,
                     std::vector<PortConnection>& to) {
  const std::size_t close = tokens.after_group(open) - 1;
  int position = 0;
  for (std::size_t at = open + 1; at < close; at = tokens.find_end(at, {","}) + 1) {
    const bool is_named = tokens[at].is(".") && tokens.peek(at + 2).is("(");
    connection.port = is_named ? tokens[at + 1].name() : std::to_string(++position);
    connection.begin = is_named ? at + 3 : at;
    connection.end = tokens.find_end(connection.begin, {","});
    to.push_back(connection);
  }
}

}  // namespace

std::vector<PortConnection> find_connections(const Tokens& parent,
                                             const std::set<std::string>& modules) {
  std::vector<PortConnection> found;
  for (std::size_t index = parent.find_end(0, {";"}); index < parent.size(); ++index) {
    const Token& token = parent[index];
    if (token.is("@"))
      index = parent.peek(index + 1).opens() ? parent.after_group(index + 1) - 1 : index;
    if (!token.is_word() || modules.count(token.name()) == 0 || parent[index - 1].is(".")) continue;
    const std::size_t end = parent.find_end(index, {";"});
    for (std::size_t open = parent.find_end(index, {"(", ";"}); open < end;
         open = parent.find_end(parent.after_group(open), {"(", ";"})) {
      if (parent[open - 1].is("#")) continue;
      add_connections(parent, open, {token.name(), {}, 0, 0, index, end + 1}, found);
    }
  }
  return found;
}

}  // namespace lcdsim
