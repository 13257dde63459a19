#include "sim/hdl/verilog/declaration.h"

#include <set>

namespace lcdsim {
namespace {

bool is_direction(const Token& token) { return token.is_any({"input", "output", "inout"}); }
bool is_net_type(const Token& token) { return token.is_any({"wire", "tri", "tri0", "tri1"}); }

bool opens_declaration(const Token& token) {
  return is_direction(token) || is_net_type(token) ||
         token.is_any({"reg", "logic", "integer", "enum"});
}

std::size_t after_dimensions(const Tokens& tokens, std::size_t index) {
  while (tokens.peek(index).is("[")) index = tokens.after_group(index);
  return index;
}

/// A word is the declared name, and no type, unless another word follows its dimensions.
bool is_name(const Tokens& tokens, std::size_t index) {
  return tokens.peek(index).is_word() &&
         tokens.peek(after_dimensions(tokens, index + 1)).is_any({",", ";", "=", ")"});
}

/// Reads all that comes before the first name, and moves past it.
Declaration take_head(const Tokens& tokens, std::size_t& index) {
  Declaration head;
  Tokens type;
  bool is_net = false;
  while (index < tokens.size() && !is_name(tokens, index) && !tokens[index].is_any({";", ")"})) {
    const Token& token = tokens[index];
    const std::size_t next = token.opens() ? tokens.after_group(index) : index + 1;
    if (is_direction(token)) {
      head.direction = token.text;
    } else if (is_net_type(token)) {
      is_net = true;
      if (token.is_any({"tri0", "tri1"})) head.storage = Declaration::Storage::PulledWire;
    } else if (token.is("[") || (token.is_word() && !tokens.peek(index - 1).is("#"))) {
      type.append(tokens.slice(index, next));
    }
    index = next;
  }
  const bool names_type = type.peek(0).is_word() && !type[0].is_any({"signed", "unsigned"});
  if (names_type && !is_net) head.storage = Declaration::Storage::Variable;
  head.type = (names_type ? "" : "reg ") + spelled(type);
  if (type.peek(0).is("enum")) head.type = "reg [$bits(" + tokens.peek(index).text + " ) - 1:0]";
  return head;
}

}  // namespace

std::vector<Declaration> find_declarations(const Tokens& module) {
  std::vector<Declaration> found;
  const std::size_t body = module.find_end(0, {";"}) + 1;
  std::set<std::string> own_types;
  for (std::size_t index = 0; index < module.size();) {
    const Token& token = module[index];
    const bool is_type = opens_declaration(token) || own_types.count(token.text) != 0;
    if (token.is_any({"function", "task"})) {
      index = module.find_end(index, {"endfunction", "endtask"}) + 1;
    } else if (token.is("{") ||
               (token.is("(") && (index >= body || module.peek(index - 1).is("#")))) {
      index = module.after_group(index);
    } else if (token.is_any({"parameter", "localparam", "typedef"})) {
      index = module.find_end(index, {";"}) + 1;
      if (token.is("typedef")) own_types.insert(module.peek(index - 2).text);
    } else if (is_type && !module.peek(index + 1).is_any({"'", "<="}) && !is_name(module, index)) {
      Declaration declaration = take_head(module, index);
      declaration.end = index < body ? body : module.find_end(index, {";"}) + 1;
      for (bool has_more = true; has_more && is_name(module, index); ++index) {
        declaration.name = index;
        declaration.dimensions =
            spelled(module.slice(index + 1, after_dimensions(module, index + 1)));
        found.push_back(declaration);
        index = module.find_end(index, {",", ";"});
        has_more = module.peek(index).is(",");
      }
    } else {
      ++index;
    }
  }
  return found;
}

const Declaration* declaration_of(const std::string& name, const Tokens& module,
                                  const std::vector<Declaration>& declarations) {
  const Declaration* as_port = nullptr;
  const Declaration* as_signal = nullptr;
  for (const Declaration& declaration : declarations) {
    if (module[declaration.name].name() != name) continue;
    const Declaration*& place = declaration.direction.empty() ? as_signal : as_port;
    if (place != nullptr) return nullptr;
    place = &declaration;
  }
  return as_signal != nullptr ? as_signal : as_port;
}

}  // namespace lcdsim
