#include "sim/hdl/verilog/redeclared_ports.h"

#include <map>

#include <fmt/core.h>

namespace lcdsim {
namespace {

/// The range at `index`, if there is one, without blanks. Moves past it.
std::string take_range(const Tokens& tokens, std::size_t& index) {
  std::string range;
  const std::size_t end = tokens.peek(index).is("[") ? tokens.after_group(index) : index;
  for (; index < end; ++index) range += tokens[index].text;
  return range;
}

/// The range of each port that is declared in the header.
std::map<std::string, std::string> header_ports(const Tokens& list) {
  std::map<std::string, std::string> ports;
  if (!list.peek(0).is_any({"input", "output", "inout"})) return ports;
  std::string range;
  for (std::size_t index = 0; index < list.size();) {
    if (list[index].is_any({"input", "output", "inout"})) range.clear();
    if (list[index].is("[")) {
      range = take_range(list, index);
    } else if (++index == list.size() || list[index].is(",")) {
      ports[list[index - 1].text] = range;
    }
  }
  return ports;
}

/// Appends a declaration, less the names that are ports of the same range.
void append_merged(const Tokens& declaration, const std::map<std::string, std::string>& ports,
                   Tokens& to) {
  std::size_t at = 1;
  const std::string range = take_range(declaration, at);
  Tokens kept = declaration.slice(0, at);
  const std::size_t head = kept.size();
  for (; at < declaration.size(); at = declaration.find_end(at, {","}) + 1) {
    const Tokens one = declaration.slice(at, declaration.find_end(at, {","}));
    const auto port = ports.find(one.peek(0).text);
    if (port == ports.end() || port->second != range) {
      if (kept.size() > head) kept.push_back(declaration[at - 1]);
      kept.append(one);
    } else if (one.size() > 1) {
      to.append(fmt::format(" {} {};", kept[0].is("wire") ? "assign" : "initial", spelled(one)),
                one[0]);
    }
  }
  if (kept.size() == head) return;
  to.append(kept);
  to.append(";", kept.back());
}

}  // namespace

void merge_redeclared_ports(Unit& module) {
  const std::map<std::string, std::string> ports = header_ports(module.port_list());
  const Tokens& tokens = module.tokens;
  Tokens result;
  int depth = 0;  // A name that is declared in a block is another signal.
  for (std::size_t index = 0; index < tokens.size(); ++index) {
    const Token& token = tokens[index];
    if (token.is_any({"begin", "function", "task", "fork", "{"})) ++depth;
    if (token.is_any({"end", "endfunction", "endtask", "join", "}"})) --depth;
    const bool declares =
        depth == 0 && token.is_any({"wire", "reg"}) &&
        tokens[index - 1].is_any({";", "end", "endcase", "endfunction", "endtask"});
    const std::size_t end = declares ? tokens.find_end(index, {";"}) : index;
    if (declares && !ports.empty() && tokens.peek(end).is(";")) {
      append_merged(tokens.slice(index, end), ports, result);
      index = end;
    } else {
      result.push_back(token);
    }
  }
  module.tokens = std::move(result);
}

}  // namespace lcdsim
