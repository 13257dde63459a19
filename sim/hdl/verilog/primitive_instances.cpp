#include "sim/hdl/verilog/primitive_instances.h"

#include <set>
#include <string>

#include <fmt/core.h>

#include "models/base/text.h"
#include "sim/hdl/embedded_files.h"

namespace lcdsim {
namespace {

constexpr std::string_view kUses = "USES_";

/// The index of `port` in `.port(`, within the brackets that open at `open`; or else `open`.
std::size_t connection_of(const Tokens& tokens, std::size_t open, const std::string& port) {
  for (std::size_t at = open + 1; tokens.peek(at).is("."); at = tokens.find_end(at, {","}) + 1) {
    if (tokens.peek(at + 1).is(port) && tokens.peek(at + 2).is("(")) return at + 1;
  }
  return open;
}

bool is_declared_input(const Tokens& tokens, const std::string& name) {
  for (std::size_t index = 0; index < tokens.size(); ++index) {
    if (!tokens[index].is("input")) continue;
    const std::size_t end = tokens.find_end(index, {";", "output", "inout"});
    if (tokens.slice(index, end).contains({name})) return true;
  }
  return false;
}

/// Whether the name at `index` stands nowhere else but in a `wire` declaration with no value.
bool is_dead_end(const Tokens& tokens, std::size_t index) {
  for (std::size_t at = 1; at < tokens.size(); ++at) {
    if (tokens[at].is("wire") && tokens[at - 1].is(";")) at = tokens.find_end(at, {";", "="});
    if (tokens.peek(at).is("*") && tokens[at - 1].is(".")) return false;
    if (at != index && tokens.peek(at).is(tokens[index].text) && !tokens[at - 1].is("."))
      return false;
  }
  return true;
}

/// Whether the instance whose ports open at `open` plainly has no reader on `port`.
bool is_unread(const Tokens& tokens, std::size_t open, const std::string& port) {
  const std::size_t at = connection_of(tokens, open, port);
  if (at == open) {
    const Tokens list = tokens.slice(open + 1, tokens.after_group(open));
    return list.peek(0).is(".") && !list.contains({port, "*"});
  }
  return tokens.peek(at + 2).is(")") ||
         (tokens.peek(at + 3).is(")") && is_dead_end(tokens, at + 2));
}

/// The `defparam` statements for the instance whose ports open at `open`.
std::string unread_outputs(const Tokens& tokens, std::size_t open, const Unit& primitive) {
  std::set<std::string> flags;
  for (const Token& token : primitive.tokens) {
    if (starts_with(token.text, kUses)) flags.insert(token.text);
  }
  std::string statements;
  for (const std::string& flag : flags) {
    if (!is_unread(tokens, open, flag.substr(kUses.size()))) continue;
    statements += fmt::format(" defparam {} .{} = 0;", tokens[open - 1].text, flag);
  }
  return statements;
}

}  // namespace

std::string_view stand_in_for(std::string_view name) {
  const bool is_mmcm = name == "MMCME2_BASE" || name == "PLLE2_BASE" || name == "PLLE2_ADV";
  return is_mmcm ? "MMCME2_ADV" : name;
}

std::map<std::string, Unit> primitives_below(const Hierarchy& hierarchy, const std::string& top) {
  const std::set<std::string> missing = hierarchy.undefined_below(top);
  std::map<std::string, Unit> found;
  for (const Unit& unit : split_units(tokenize(design_support_files().at("primitives.sv")))) {
    for (const std::string& name : missing) {
      if (stand_in_for(name) == unit.name) found.emplace(name, unit);
    }
  }
  return found;
}

void adapt_primitive_instances(Unit& module, const std::map<std::string, Unit>& primitives) {
  Tokens& tokens = module.tokens;
  for (std::size_t index = 2; index < tokens.size(); ++index) {
    const auto primitive = primitives.find(tokens[index].text);
    if (primitive == primitives.end()) continue;
    const bool has_parameters = tokens.peek(index + 1).is("#");
    const std::size_t name = has_parameters ? tokens.after_group(index + 2) : index + 1;
    const std::size_t open = tokens.find_end(name, {"(", ";"});
    if (!tokens.peek(open).is("(")) continue;
    tokens[index].text = primitive->second.name;

    const std::size_t pad = connection_of(tokens, open, "PACKAGE_PIN");
    if (pad != open && is_declared_input(tokens, tokens.peek(pad + 2).text)) {
      tokens[pad].text = "LCDSIM_INPUT";
    }
    // An instance that is the whole branch of a generate `if` can have no statement after it.
    const std::size_t end = tokens.after_group(open);
    const bool is_single = open == name + 1 && tokens.peek(end).is(";");
    if (!is_single || tokens[index - 1].is_any({")", "else", ":"})) continue;
    Tokens statements;
    statements.append(unread_outputs(tokens, open, primitive->second), tokens[end]);
    tokens.insert(tokens.begin() + static_cast<std::ptrdiff_t>(end) + 1, statements.begin(),
                  statements.end());
  }
}

}  // namespace lcdsim
