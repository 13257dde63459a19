#include "sim/hdl/vhdl/tree/syntax.h"

#include <algorithm>

#include "models/base/text.h"

namespace lcdsim::vhdl {
namespace {

pugi::xml_node referred(const std::unordered_map<int, pugi::xml_node>& known, pugi::xml_node node,
                        const char* reference) {
  const pugi::xml_attribute number = node.attribute(reference);
  if (!number) return node;
  const auto found = known.find(number.as_int());
  return found == known.end() ? pugi::xml_node() : found->second;
}

pugi::xml_node next_in_document(pugi::xml_node node) {
  if (node.first_child()) return node.first_child();
  while (node && !node.next_sibling()) node = node.parent();
  return node.next_sibling();
}

}  // namespace

SyntaxTree::SyntaxTree(const std::string& xml) {
  if (!document_.load_buffer(xml.data(), xml.size())) {
    throw Unsupported("GHDL's parse tree cannot be read");
  }
  for (pugi::xml_node node = document_.first_child(); node; node = next_in_document(node)) {
    const pugi::xml_attribute first = node.first_attribute();
    const std::string_view key = first.name();
    if (key == "id") nodes_[first.as_int()] = node;
    if (key == "list-id") lists_[first.as_int()] = node;
    if (key == "flist-id") fixed_lists_[first.as_int()] = node;
    const Syntax syntax(this, node);
    if (syntax.field() == "library_unit" && !syntax.is_standard()) units_.push_back(syntax);
  }
}

Syntax SyntaxTree::entity(std::string_view name) const {
  const auto found = std::find_if(units_.begin(), units_.end(), [&](const Syntax& unit) {
    return unit.is("entity_declaration") && unit.name() == name;
  });
  return found == units_.end() ? Syntax() : *found;
}

bool Syntax::is_any(std::initializer_list<std::string_view> kinds) const {
  return std::find(kinds.begin(), kinds.end(), kind()) != kinds.end();
}

Syntax Syntax::resolved(pugi::xml_node node) const {
  return node ? Syntax(tree_, referred(tree_->nodes_, node, "ref")) : Syntax();
}

Syntax Syntax::operator[](const char* field) const { return resolved(node_.child(field)); }

std::vector<Syntax> Syntax::list(const char* field) const {
  std::vector<Syntax> items;
  if (!node_) return items;
  const pugi::xml_node list = referred(tree_->lists_, node_.child(field), "list-ref");
  for (const pugi::xml_node item : referred(tree_->fixed_lists_, list, "flist-ref")) {
    items.push_back(resolved(item));
  }
  return items;
}

bool Syntax::list_is_all(const char* field) const {
  return std::string_view(node_.child(field).attribute("list-id").value()) == "all";
}

std::vector<Syntax> Syntax::children() const {
  std::vector<Syntax> found;
  for (const pugi::xml_node child : node_) {
    const std::string_view field = child.name();
    // The statement from which GHDL made a process owns nothing but the target.
    if (field == "process_origin") continue;
    if (child.attribute("kind") || field == "target") {
      found.push_back(resolved(child));
      continue;
    }
    for (const pugi::xml_node item : child) {
      if (item.attribute("kind")) found.emplace_back(tree_, item);
    }
  }
  return found;
}

std::vector<Syntax> Syntax::siblings() const {
  std::vector<Syntax> found;
  for (const pugi::xml_node item : node_.parent()) found.push_back(resolved(item));
  return found;
}

Syntax Syntax::within(std::initializer_list<std::string_view> kinds) const {
  Syntax above(tree_, node_.parent());
  while (above && !above.is_any(kinds)) above.node_ = above.node_.parent();
  return above;
}

Syntax Syntax::denoted() const {
  Syntax inner = *this;
  while (inner.is("parenthesis_expression")) inner = inner["expression"];
  const bool is_name = inner.is_any({"simple_name", "selected_name", "reference_name"});
  return is_name ? inner["named_entity"] : inner;
}

Syntax Syntax::object() const {
  for (Syntax part = denoted();;) {
    if (part.is("object_alias_declaration")) {
      part = part["name"].denoted();
    } else if (part.is_any({"indexed_name", "slice_name", "selected_element"})) {
      part = part["prefix"].denoted();
    } else {
      return part;
    }
  }
}

Syntax Syntax::base_type() const {
  Syntax type = *this;
  while (ends_with(type.kind(), "_subtype_definition")) type = type["parent_type"];
  return type;
}

std::vector<Syntax> Syntax::operands() const {
  std::vector<Syntax> found;
  for (const char* field : {"operand", "left", "right"}) {
    if (const Syntax operand = (*this)[field]) found.push_back(operand);
  }
  for (const Syntax& association : list("parameter_association_chain")) {
    if (const Syntax actual = association["actual"]) found.push_back(actual);
  }
  return found;
}

bool Syntax::is_standard() const { return within({"library_declaration"}).name() != "work"; }

}  // namespace lcdsim::vhdl
