#include "sim/hdl/vhdl/scan.h"

#include <algorithm>

#include "sim/hdl/vhdl/items.h"
#include "sim/hdl/vhdl/pragmas.h"

namespace lcdsim {
namespace {

EntityOutline read_entity(const Tokens& items, std::size_t name, const std::string& text) {
  EntityOutline entity{text.substr(offset_of(items[name]), items[name].text.size()), {}};
  const std::size_t port = items.find_end(name, {"port", "end"});
  if (!items.peek(port).is("port")) return entity;
  for (std::size_t at = port + 1; items.peek(at).is_any({"(", ";"});) {
    const std::size_t end = items.find_end(at + 1, {";"});
    for (const Token& word : items.slice(at + 1, items.find_end(at + 1, {":", ";"}))) {
      if (!word.is_any({",", "signal"})) entity.port_order.push_back(word.text);
    }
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

/// The name in `entity NAME is`, `package body NAME is`, `architecture a of NAME` or the like.
std::string unit_begun_at(const Tokens& items, std::size_t keyword) {
  const Token& item = items[keyword];
  if (item.is("architecture") && items.peek(keyword + 2).is("of"))
    return items.peek(keyword + 3).text;
  if (item.is("configuration") && items.peek(keyword + 2).is("of")) return items[keyword + 1].text;
  if (!item.is_any({"entity", "package", "body", "context"})) return {};
  return items.peek(keyword + 2).is("is") ? items[keyword + 1].text : "";
}

}  // namespace

VhdlFile scan_vhdl(std::string text) {
  text = vhdl_on_the_board(std::move(text));
  std::replace(text.begin(), text.end(), '\t', ' ');  // So that GHDL's columns count bytes.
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
    file.units.insert(unit_begun_at(items, index));
    file.words.insert(item.text);
  }
  file.text = std::move(text);
  return file;
}

}  // namespace lcdsim
