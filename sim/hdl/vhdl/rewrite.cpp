#include "sim/hdl/vhdl/rewrite.h"

#include <algorithm>
#include <cctype>
#include <map>

#include "sim/hdl/vhdl/items.h"

namespace lcdsim {
namespace {

/// Replaces items of a text, from left to right.
class ItemEditor {
 public:
  explicit ItemEditor(std::string text) : text_(std::move(text)), items_(vhdl_items(text_)) {}

  const Tokens& items() const { return items_; }
  /// The items from `first` to `last` as they are written, on one line.
  std::string source(std::size_t first, std::size_t last) const {
    std::string part = span(first, last);
    std::replace(part.begin(), part.end(), '\n', ' ');
    return part;
  }
  /// Returns `last`.
  std::size_t replace(std::size_t first, std::size_t last, const std::string& with) {
    const std::size_t from = offset_of(items_[first]);
    const std::string gone = span(first, last);
    result_ += text_.substr(done_, from - done_) + with;
    result_.append(static_cast<std::size_t>(std::count(gone.begin(), gone.end(), '\n')), '\n');
    done_ = from + gone.size();
    return last;
  }
  std::string result() const { return result_ + text_.substr(done_); }

 private:
  std::string span(std::size_t first, std::size_t last) const {
    const std::size_t from = offset_of(items_[first]);
    return text_.substr(from, offset_of(items_[last]) + items_[last].text.size() - from);
  }

  std::string text_;
  Tokens items_;
  std::string result_;
  std::size_t done_ = 0;
};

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
    if (end < items.size() && others.count(items[index + 1].text) != 0 &&
        !items.peek(index + 3).is("all") && packages.count(items.peek(index + 3).text) == 0) {
      index = editor.replace(index, end, "");
    } else if (others.count(item.text) != 0 &&
               (in_library_clause || items.peek(index + 1).is("."))) {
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

bool names_something(const Tokens& bound) {
  return std::any_of(bound.begin(), bound.end(), [](const Token& item) {
    return std::isalpha(static_cast<unsigned char>(item.text[0])) != 0;
  });
}

/// GHDL 2.0 crashes on `text(8*i+7 downto 8*i) <= x"20"`, and not if the value is an expression.
std::string with_no_literal_for_a_moving_slice(ItemEditor editor) {
  const Tokens& items = editor.items();
  for (std::size_t open = 2; open < items.size(); ++open) {
    const bool is_target = items[open - 2].is_any({";", "begin", "then", "else", "loop", ">"});
    if (!items[open].is("(") || !is_target) continue;
    const std::size_t direction = items.find_end(open + 1, {"to", "downto"});
    const std::size_t assign = items.after_group(open);
    const std::size_t literal = assign + (items.peek(assign + 2).is_any({"x", "b", "o"}) ? 3 : 2);
    if (items.peek(assign).is_any({"<", ":"}) && items.peek(assign + 1).is("=") &&
        items.peek(literal + 1).is(";") && items[literal].text[0] == '"' &&
        items[direction].is_any({"to", "downto"}) &&
        names_something(items.slice(open, direction)) &&
        names_something(items.slice(direction + 1, assign))) {
      open = editor.replace(literal + 1, literal + 1, R"( & "";)");
    }
  }
  return editor.result();
}

}  // namespace

std::string rewritten_for_ghdl(const std::string& text, const std::set<std::string>& packages) {
  const std::string in_work = with_one_library(ItemEditor(text), packages);
  const std::string bounded = with_bounds_spelled_out(ItemEditor(in_work));
  return with_no_literal_for_a_moving_slice(ItemEditor(bounded));
}

}  // namespace lcdsim
