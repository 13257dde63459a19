#include "sim/hdl/vhdl/rewrite.h"

#include <map>

#include "sim/hdl/vhdl/item_editor.h"

namespace lcdsim {
namespace {

std::string with_one_library(ItemEditor editor, const std::set<std::string>& packages) {
  const Tokens& items = editor.items();
  std::set<std::string> others;
  bool in_library_clause = false;
  for (std::size_t index = 0; index < items.size(); ++index) {
    const Token& item = items[index];
    if (item.is_any({"library", ";"})) in_library_clause = item.is("library");
    if (in_library_clause && !item.is_any({"library", ",", "ieee", "std", "work"}))
      others.insert(item.text);
    const std::size_t end = item.is("use") ? items.find_end(index, {";"}) : items.size();
    const Token& package = items.peek(index + 3);
    const bool uses_other_library = end < items.size() && others.count(items[index + 1].text) != 0;
    const bool names_library = in_library_clause || items.peek(index + 1).is(".");
    if (uses_other_library && !package.is("all") && packages.count(package.text) == 0) {
      index = editor.replace(index, end, "");
    } else if (names_library && others.count(item.text) != 0) {
      editor.replace(index, index, "work");
    }
  }
  return editor.result();
}

/// The text of each bound, by the name of its attribute.
using RangeBounds = std::map<std::string, std::string>;

/// The bounds in `: [mode] type range LEFT to RIGHT`; none for any other declaration.
RangeBounds bounds_declared_at(const ItemEditor& editor, std::size_t colon) {
  const Tokens& items = editor.items();
  const bool has_mode = items.peek(colon + 1).is_any({"in", "out", "inout", "buffer"});
  const std::size_t range = colon + (has_mode ? 3 : 2);
  if (!items.peek(range).is("range")) return {};
  const std::size_t direction = items.find_end(range, {"to", "downto", ";"});
  const std::size_t end = items.find_end(direction, {":", ";"});
  if (!items.peek(direction).is_any({"to", "downto"})) return {};
  const std::string left = editor.source(range + 1, direction - 1);
  const std::string right = editor.source(direction + 1, end - 1);
  const bool rises = items[direction].is("to");
  return {{"left", left},
          {"right", right},
          {"low", rises ? left : right},
          {"high", rises ? right : left}};
}

/// Before VHDL-2019 only a type or an array has `'high`, but vendors give it to `count` in
/// `signal count : integer range 0 to 9`. A name that is declared in two ways is left to GHDL.
std::string with_bounds_spelled_out(ItemEditor editor) {
  const Tokens& items = editor.items();
  std::map<std::string, RangeBounds> objects;
  for (std::size_t colon = 1; colon < items.size(); ++colon) {
    if (!items[colon].is(":") || items.peek(colon + 1).is("=")) continue;
    const RangeBounds bounds = bounds_declared_at(editor, colon);
    for (std::size_t after = colon; items.peek(after).is_any({":", ","}); after -= 2) {
      RangeBounds& known = objects.emplace(items.peek(after - 1).text, bounds).first->second;
      if (known != bounds) known.clear();
    }
  }
  for (std::size_t index = 1; index < items.size(); ++index) {
    if (!items.peek(index + 1).is("'") || items[index - 1].is(".")) continue;
    const RangeBounds& bounds = objects[items[index].text];
    const auto bound = bounds.find(items.peek(index + 2).text);
    if (bound != bounds.end()) index = editor.replace(index, index + 2, '(' + bound->second + ')');
  }
  return editor.result();
}

/// Quartus takes `u : work.core port map (...)` for an instance of the entity.
std::string with_entity_keywords(ItemEditor editor, const std::set<std::string>& entities) {
  const Tokens& items = editor.items();
  for (std::size_t colon = 0; colon < items.size(); ++colon) {
    const bool in_work =
        items[colon].is(":") && items.peek(colon + 1).is("work") && items.peek(colon + 2).is(".");
    if (in_work && entities.count(items.peek(colon + 3).text) != 0 &&
        !items.peek(colon + 4).is(".")) {
      editor.insert_before(colon + 1, " entity ");
    }
  }
  return editor.result();
}

}  // namespace

std::string rewritten_for_ghdl(const std::string& text, const WorkLibrary& work) {
  const std::string in_work = with_one_library(ItemEditor(text), work.packages);
  const std::string bounded = with_bounds_spelled_out(ItemEditor(in_work));
  return with_entity_keywords(ItemEditor(bounded), work.entities);
}

}  // namespace lcdsim
