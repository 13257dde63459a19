#include "sim/hdl/vhdl/for_synthesis.h"

#include <set>

#include "sim/hdl/vhdl/item_editor.h"

namespace lcdsim::vhdl {
namespace {

std::string with_left_values(const std::string& file, const std::string& text,
                             const std::map<SourcePlace, std::string>& left_values) {
  ItemEditor editor(text);
  const Tokens& items = editor.items();
  SourcePlace place{file, 1, 1};
  for (std::size_t index = 0, at = 0; index < items.size(); ++index) {
    for (; at < offset_of(items[index]); ++at) {
      place.line += text[at] == '\n' ? 1 : 0;
      place.column = text[at] == '\n' ? 1 : place.column + 1;
    }
    const auto value = items.peek(index + 1).is(":") ? left_values.find(place) : left_values.end();
    if (value == left_values.end() || value->second.empty()) continue;
    editor.insert_before(items.find_end(index, {";"}), " := " + value->second);
  }
  return editor.result();
}

/// Synthesis crashes on `keep` for a signal, and on any attribute for a port. One that the file
/// reads, as in `clk'period`, stays.
std::string without_vendors_attributes(ItemEditor editor) {
  const Tokens& items = editor.items();
  std::set<std::string> read;
  for (std::size_t index = 0; index < items.size(); ++index) {
    if (items[index].is("'")) read.insert(items.peek(index + 1).text);
  }
  for (std::size_t index = 0; index < items.size(); ++index) {
    const bool specifies = items[index].is("attribute") && items.peek(index + 2).is("of");
    if (!specifies || read.count(items[index + 1].text) != 0) continue;
    index = editor.replace(index, items.find_end(index, {";"}), "");
  }
  return editor.result();
}

/// Synthesis leaves a component's inout unconnected. It connects a buffer, and join_inouts() lets
/// the entity behind it hear its net.
std::string with_buffers_for_components_inouts(ItemEditor editor) {
  const Tokens& items = editor.items();
  bool in_component = false;
  for (std::size_t index = 1; index < items.size(); ++index) {
    if (items[index].is("component")) in_component = !items[index - 1].is_any({"end", ":"});
    if (in_component && items[index].is("inout")) editor.replace(index, index, "buffer");
  }
  return editor.result();
}

/// Synthesis takes `wait until clk = '1'` for a level, though only a change of clk ends the wait.
std::string with_waits_for_edges(ItemEditor editor) {
  const Tokens& items = editor.items();
  for (std::size_t index = 0; index < items.size(); ++index) {
    if (!items[index].is("wait") || !items.peek(index + 1).is("until")) continue;
    std::size_t name = index + 2;
    while (items.peek(name).is("(")) ++name;
    const bool is_level = items.peek(name + 1).is("=") &&
                          items.peek(name + 2).is_any({"'0'", "'1'"}) &&
                          items.peek(name + 3).is_any({")", ";"});
    if (is_level) editor.insert_before(name, items[name].text + "'event and ");
  }
  return editor.result();
}

}  // namespace

std::string rewritten_for_synthesis(const std::string& file, const std::string& text,
                                    const std::map<SourcePlace, std::string>& left_values) {
  std::string result = with_left_values(file, text, left_values);
  for (const auto rewrite :
       {without_vendors_attributes, with_buffers_for_components_inouts, with_waits_for_edges}) {
    result = rewrite(ItemEditor(result));
  }
  return result;
}

}  // namespace lcdsim::vhdl
