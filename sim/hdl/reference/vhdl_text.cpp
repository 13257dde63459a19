#include "sim/hdl/reference/vhdl_text.h"

#include <algorithm>

#include "sim/hdl/vhdl/items.h"

namespace lcdsim::reference {

VhdlText::VhdlText(std::string source) : text(std::move(source)), items(vhdl_items(text)) {}

std::string VhdlText::span(std::size_t from, std::size_t to) const {
  if (from >= to || to > items.size()) return {};
  const std::size_t start = offset_of(items[from]);
  const Token& last = items[to - 1];
  std::string part = text.substr(start, offset_of(last) + last.text.size() - start);
  std::replace(part.begin(), part.end(), '\n', ' ');
  return part;
}

Declaration VhdlText::declaration_at(std::size_t index) const {
  Declaration declaration;
  if (items.peek(index).is_any({"signal", "constant"})) ++index;
  const std::size_t colon = items.find_end(index, {":", ";"});
  for (; index < colon; index += 2) declaration.names.push_back(index);
  declaration.type = colon + 1;
  if (items.peek(declaration.type).is_any({"in", "out", "inout", "buffer"})) {
    declaration.mode = items[declaration.type++].text;
  }
  declaration.type_end = items.find_end(declaration.type, {":", ";"});
  declaration.end = items.find_end(declaration.type, {";"});
  return declaration;
}

std::vector<Declaration> VhdlText::interface_of(std::size_t entity, const char* clause) const {
  std::vector<Declaration> declarations;
  const std::size_t keyword = items.find_end(entity, {clause, "end"});
  if (!items.peek(keyword).is(clause)) return declarations;
  for (std::size_t at = keyword + 1; items.peek(at).is_any({"(", ";"});
       at = declarations.back().end) {
    declarations.push_back(declaration_at(at + 1));
  }
  return declarations;
}

bool VhdlText::names_entity(std::size_t index) const {
  return items.peek(index - 1).is("entity") && items.peek(index + 1).is("is");
}

}  // namespace lcdsim::reference
