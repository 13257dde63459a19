#include "sim/hdl/verilog/assignment.h"

#include <optional>

namespace lcdsim {
namespace {

using Kind = Assignment::Kind;

/// What a statement that begins with this keyword assigns.
std::optional<Kind> introduced_by(const Token& token) {
  if (token.is("assign")) return Kind::Continuous;
  if (token.is_any({"wire", "tri", "tri0", "tri1"})) return Kind::NetDeclaration;
  if (token.is_any({"parameter", "localparam", "defparam"})) return Kind::Parameter;
  if (token.is_any({"reg", "logic", "integer", "output", "inout"}))
    return Kind::VariableDeclaration;
  return {};
}

/// Reads `name[..]..` or `{name, ..}` at `begin`, if an `=` or `<=` follows it.
std::optional<Assignment> read_assignment(const Tokens& tokens, std::size_t begin, Kind kind) {
  const bool is_name = tokens[begin].is_word() && !tokens.peek(begin - 1).is(".");
  if (!is_name && !tokens[begin].is("{")) return {};
  std::size_t equals = is_name ? begin + 1 : tokens.after_group(begin);
  while (tokens.peek(equals).is("[")) equals = tokens.after_group(equals);
  if (!tokens.peek(equals).is_any({"=", "<="})) return {};

  Assignment found{kind, begin, equals, tokens.find_end(equals, {";", ","}), {}};
  for (std::size_t index = begin; index < equals;) {
    if (tokens[index].is_word()) found.targets.push_back(tokens[index].name());
    index = tokens[index].is("[") ? tokens.after_group(index) : index + 1;
  }
  return found.targets.empty() ? std::nullopt : std::make_optional(found);
}

}  // namespace

std::vector<Assignment> find_assignments(const Tokens& module) {
  std::vector<Assignment> found;
  const std::size_t body = module.find_end(0, {";"});
  Kind kind = Kind::Procedural;
  for (std::size_t index = 0; index < module.size();) {
    const Token& token = module[index];
    const std::optional<Kind> introduced = introduced_by(token);
    const bool refines = kind == Kind::VariableDeclaration && introduced == Kind::NetDeclaration;
    if (introduced && (kind == Kind::Procedural || index < body || refines)) kind = *introduced;
    if (token.is(";")) kind = Kind::Procedural;

    if (token.is("function")) {
      index = module.find_end(index, {"endfunction"}) + 1;
    } else if (token.is("[") || (token.is("(") && index > body)) {
      index = module.after_group(index);
    } else if (std::optional<Assignment> next = read_assignment(module, index, kind)) {
      index = next->end;
      found.push_back(std::move(*next));
    } else {
      ++index;
    }
  }
  return found;
}

}  // namespace lcdsim
