#include "sim/hdl/vhdl/items.h"

#include <algorithm>
#include <cctype>

#include "models/base/text.h"

namespace lcdsim {
namespace {

bool is_word_char(char c) { return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_'; }

}  // namespace

std::size_t after_item(const std::string& text, std::size_t at) {
  const auto after = [&](const char* closing, std::size_t from) {
    return std::min(text.find(closing, from), text.size()) + std::string_view(closing).size();
  };
  std::size_t end = at + 1;
  if (text.compare(at, 2, "--") == 0) end = after("\n", at);
  if (text.compare(at, 2, "/*") == 0) end = after("*/", at + 2);
  if (text[at] == '"') end = std::min(after("\"", at + 1), after("\n", at));
  const bool is_attribute = at > 0 && is_word_char(text[at - 1]) && text[at + 1] == '(';
  const bool is_between_ticks = text[at] == '\'' && at + 2 < text.size() && text[at + 2] == '\'';
  if (is_between_ticks && !is_attribute) end = at + 3;
  while (is_word_char(text[at]) && end < text.size() && is_word_char(text[end])) ++end;
  return std::min(end, text.size());
}

Tokens vhdl_items(const std::string& text) {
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

}  // namespace lcdsim
