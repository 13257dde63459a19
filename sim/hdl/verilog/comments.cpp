#include "sim/hdl/verilog/comments.h"

#include <algorithm>
#include <cctype>
#include <cstdint>
#include <vector>

#include "models/base/text.h"
#include "sim/hdl/verilog/token.h"

namespace lcdsim {
namespace {

/// The index after the comment at `start`, or `start` if there is none. One that is never closed
/// is left for the compiler to report.
std::size_t after_comment(std::string_view text, std::size_t start) {
  if (text.compare(start, 2, "/*") == 0) {
    const std::size_t end = text.find("*/", start + 2);
    return end == std::string_view::npos ? start : end + 2;
  }
  if (text.compare(start, 2, "//") != 0) return start;
  return std::min(text.find('\n', start), text.size());
}

void blank(std::string& text, std::size_t from, std::size_t to) {
  for (; from < to; ++from) text[from] = text[from] == '\n' ? '\n' : ' ';
}

enum class Pragma : std::uint8_t { None, Off, On };

/// A pragma opens its comment: `// no translate_off here` is none.
Pragma pragma_in(std::string_view comment) {
  std::string text = lowercase(comment);
  std::replace_if(
      text.begin(), text.end(), [](unsigned char c) { return std::isalnum(c) == 0; }, ' ');
  std::vector<std::string> words = split(text, ' ');
  words.erase(std::remove(words.begin(), words.end(), ""), words.end());
  words.resize(3);
  const auto is_among = [](const std::string& word, std::initializer_list<std::string_view> all) {
    return std::find(all.begin(), all.end(), word) != all.end();
  };
  const bool names_a_tool = is_among(words[0], {"synthesis", "synopsys", "pragma", "altera",
                                                "xilinx", "exemplar", "cadence", "rtl"});
  if (!names_a_tool || !is_among(words[1], {"translate", "synthesis"})) return Pragma::None;
  if (words[2] == "off") return Pragma::Off;
  return words[2] == "on" ? Pragma::On : Pragma::None;
}

/// The index after the `ifdef NAME, `else or `endif at `start`, or `start` if there is none.
std::size_t after_conditional(std::string_view text, std::size_t start) {
  const auto after_word = [&](std::size_t index) {
    const auto in_word = [](unsigned char c) { return std::isalnum(c) != 0 || c == '_'; };
    while (index < text.size() && in_word(static_cast<unsigned char>(text[index]))) ++index;
    return index;
  };
  if (text[start] != '`') return start;
  const std::size_t end = after_word(start + 1);
  const std::string_view directive = text.substr(start, end - start);
  if (directive == "`else" || directive == "`endif") return end;
  if (directive != "`ifdef" && directive != "`ifndef" && directive != "`elsif") return start;
  return after_word(std::min(text.find_first_not_of(" \t", end), text.size()));
}

}  // namespace

std::string without_translate_off(std::string text) {
  bool is_off = false;
  for (std::size_t index = 0; index < text.size();) {
    const std::size_t start = index;
    if (index = after_conditional(text, start); index != start) continue;
    const bool was_off = is_off;
    if (index = after_comment(text, start); index != start) {
      const Pragma pragma = pragma_in(std::string_view(text).substr(start, index - start));
      if (pragma != Pragma::None) is_off = pragma == Pragma::Off;
    } else {
      index = text[start] == '"' ? after_string(text, start) : start + 1;
    }
    if (was_off || is_off) blank(text, start, index);
  }
  return text;
}

std::string without_comments(std::string text) {
  bool in_define = false;
  for (std::size_t index = 0; index < text.size();) {
    std::size_t end = after_comment(text, index);
    if (end != index) {
      // The backslash that continues a macro may stand after a comment.
      if (in_define && text[end - 1] == '\\' && (text[end - 2] & 0x80) == 0) --end;
      blank(text, index, end);
      index = end;
    } else if (text[index] == '"') {
      index = after_string(text, index);
    } else {
      if (text.compare(index, 7, "`define") == 0) in_define = true;
      if (text[index] == '\n' && in_define) in_define = text[index - 1] == '\\';
      ++index;
    }
  }
  return text;
}

}  // namespace lcdsim
