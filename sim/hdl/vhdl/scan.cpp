#include "sim/hdl/vhdl/scan.h"

#include <algorithm>
#include <cstdlib>

#include "sim/hdl/vhdl/items.h"
#include "sim/hdl/vhdl/pragmas.h"

namespace lcdsim {
namespace {

bool is_number(const Token& item) {
  return !item.text.empty() && item.text.size() < 9 &&
         item.text.find_first_not_of("0123456789") == std::string::npos;
}

/// `a, b : out std_logic_vector(11 downto 8)`
void read_ports(const Tokens& declaration, EntityOutline& entity) {
  const std::size_t colon = declaration.find_end(0, {":"});
  const Tokens range = declaration.slice(colon + 4, colon + 8);
  const bool is_literal = declaration.peek(colon + 3).is("(") && is_number(range.peek(0)) &&
                          is_number(range.peek(2)) && range.peek(3).is(")");
  for (const Token& name : declaration.slice(0, colon)) {
    if (name.is_any({",", "signal"})) continue;
    entity.port_order.push_back(name.text);
    if (is_literal && declaration.peek(colon + 2).is_any({"std_logic_vector", "std_ulogic_vector",
                                                          "bit_vector", "signed", "unsigned"})) {
      entity.ranges[name.text] = {std::stoi(range[0].text), std::stoi(range[2].text)};
    }
  }
}

EntityOutline read_entity(const Tokens& items, std::size_t name, const std::string& text) {
  EntityOutline entity{text.substr(offset_of(items[name]), items[name].text.size()), {}, {}};
  const std::size_t port = items.find_end(name, {"port", "end"});
  if (!items.peek(port).is("port")) return entity;
  for (std::size_t at = port + 1; items.peek(at).is_any({"(", ";"});) {
    const std::size_t end = items.find_end(at + 1, {";"});
    read_ports(items.slice(at + 1, end), entity);
    at = end;
  }
  return entity;
}

/// The name in `label : [entity library. | component] name [(architecture)] port|generic map`.
std::string instantiated_at(const Tokens& items, std::size_t colon) {
  std::size_t name = colon + (items.peek(colon + 1).is_any({"entity", "component"}) ? 2 : 1);
  while (items.peek(name + 1).is(".")) name += 2;
  const std::size_t next = items.peek(name + 1).is("(") ? name + 4 : name + 1;
  return items.peek(next).is_any({"port", "generic"}) ? items[name].text : "";
}

/// The target of the first signal assignment in the body of the function that begins at `impure`.
const Token* signal_assigned_by(const Tokens& items, std::size_t impure) {
  const std::size_t body = items.find_end(impure, {"is", ";"});
  for (std::size_t at = body; items.peek(body).is("is") && at < items.size(); ++at) {
    if (items[at].is("end") &&
        items.peek(at + 1).is_any({";", "function", items.peek(impure + 2).text}))
      break;
    if (!items[at - 1].is_any({"begin", ";", "then", "else", "loop", ">"})) continue;
    std::size_t next = at + 1;
    if (items[at].is_any({"if", "elsif", "while", "return", "assert"})) continue;
    while (items.peek(next).is("(")) next = items.after_group(next);
    if (items.peek(next).is("<") && items.peek(next + 1).is("=")) return &items[at];
  }
  return nullptr;
}

}  // namespace

VhdlFile scan_vhdl(std::string text) {
  text = vhdl_on_the_board(std::move(text));
  VhdlFile file;
  const Tokens items = vhdl_items(text);
  std::string architecture_of;
  for (std::size_t index = 0; index < items.size(); ++index) {
    const Token& item = items[index];
    const bool declares = items.peek(index + 2).is("is");
    if (item.is("entity") && declares) file.entities.push_back(read_entity(items, index + 1, text));
    if (item.is("package") && declares) file.packages.insert(items[index + 1].text);
    if (item.is("architecture") && items.peek(index + 2).is("of"))
      architecture_of = items.peek(index + 3).text;
    if (item.is(":")) file.instances.emplace(architecture_of, instantiated_at(items, index));
    if (const Token* target = item.is("impure") ? signal_assigned_by(items, index) : nullptr) {
      file.side_effect =
          1 + static_cast<int>(std::count(text.begin(), text.begin() + target->line, '\n'));
    }
    file.has_after = file.has_after || item.is("after");
  }
  file.text = std::move(text);
  return file;
}

}  // namespace lcdsim
