#include "sim/design/vhdl/scan.h"

#include <algorithm>
#include <cctype>
#include <cstdlib>

#include "models/base/text.h"

namespace lcdsim {
namespace {

bool is_word_char(char c) { return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_'; }

/// The index after the comment, literal, word or other character at `at`.
std::size_t after_item(const std::string& text, std::size_t at) {
  const auto after = [&](const char* closing, std::size_t from) {
    return std::min(text.find(closing, from), text.size()) + std::string_view(closing).size();
  };
  std::size_t end = at + 1;
  if (text.compare(at, 2, "--") == 0) end = after("\n", at);
  if (text.compare(at, 2, "/*") == 0) end = after("*/", at + 2);
  if (text[at] == '"') end = std::min(after("\"", at + 1), after("\n", at));
  const bool is_attribute = at > 0 && is_word_char(text[at - 1]) && text[at + 1] == '(';
  if (text[at] == '\'' && at + 2 < text.size() && text[at + 2] == '\'' && !is_attribute)
    end = at + 3;
  while (is_word_char(text[at]) && end < text.size() && is_word_char(text[end])) ++end;
  return std::min(end, text.size());
}

void blank(std::string& text, std::size_t from, std::size_t to) {
  for (; from < to; ++from) text[from] = text[from] == '\n' ? '\n' : ' ';
}

/// The items in lower case. `line` is here the offset in the text.
Tokens items_of(const std::string& text) {
  Tokens items;
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t end = after_item(text, at);
    if (std::isspace(static_cast<unsigned char>(text[at])) == 0) {
      items.push_back(
          {Token::Kind::Word, lowercase(text.substr(at, end - at)), {}, {}, static_cast<int>(at)});
    }
    at = end;
  }
  return items;
}

std::size_t offset_of(const Token& item) { return static_cast<std::size_t>(item.line); }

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
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t end = after_item(text, at);
    if (text.compare(at, 2, "--") == 0 || text.compare(at, 2, "/*") == 0) blank(text, at, end);
    at = end;
  }
  VhdlFile file;
  const Tokens items = items_of(text);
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

std::string with_one_library(const std::string& text, const std::set<std::string>& packages) {
  const Tokens items = items_of(text);
  std::set<std::string> others;
  std::string result;
  std::size_t done = 0;
  const auto replace = [&](std::size_t first, std::size_t last, const std::string& with) {
    const std::size_t from = offset_of(items[first]);
    result += text.substr(done, from - done) + with;
    done = offset_of(items[last]) + items[last].text.size();
    const std::string_view gone = std::string_view(text).substr(from, done - from);
    result.append(static_cast<std::size_t>(std::count(gone.begin(), gone.end(), '\n')), '\n');
    return last;
  };
  bool in_library_clause = false;
  for (std::size_t index = 0; index < items.size(); ++index) {
    const Token& item = items[index];
    if (item.is_any({"library", ";"})) in_library_clause = item.is("library");
    if (in_library_clause && !item.is_any({"library", ",", "ieee", "std", "work"}))
      others.insert(item.text);
    const std::size_t end = item.is("use") ? items.find_end(index, {";"}) : items.size();
    if (end < items.size() && others.count(items[index + 1].text) != 0 &&
        !items.peek(index + 3).is("all") && packages.count(items.peek(index + 3).text) == 0) {
      index = replace(index, end, "");
    } else if (others.count(item.text) != 0 &&
               (in_library_clause || items.peek(index + 1).is("."))) {
      replace(index, index, "work");
    }
  }
  return result + text.substr(done);
}

}  // namespace lcdsim
