#include "sim/discovery/names/name_words.h"

#include <cctype>
#include <cstdint>

#include "models/base/text.h"
#include "sim/support/lists.h"

namespace lcdsim::discovery {
namespace {

enum class Letter : std::uint8_t { Other, Digit, Lower, Upper };

Letter kind_at(std::string_view name, std::size_t at) {
  if (at >= name.size()) return Letter::Other;
  const auto letter = static_cast<unsigned char>(name[at]);
  if (std::isdigit(letter) != 0) return Letter::Digit;
  if (std::islower(letter) != 0) return Letter::Lower;
  return std::isupper(letter) != 0 ? Letter::Upper : Letter::Other;
}

bool starts_word(std::string_view name, std::size_t at) {
  const Letter before = kind_at(name, at - 1);
  const Letter here = kind_at(name, at);
  if (before == Letter::Upper && here == Letter::Upper) {
    // The last capital of "SPIData" starts a word; that of "RSTn" does not.
    return kind_at(name, at + 1) == Letter::Lower && kind_at(name, at + 2) == Letter::Lower;
  }
  return before != here && !(before == Letter::Upper && here == Letter::Lower);
}

/// Sets apart the words that people glue to others, or that hold a digit.
std::string spaced(std::string_view name) {
  const std::string lower = lowercase(name);
  std::string text;
  for (std::size_t at = 0; at < name.size(); ++at) {
    const std::string_view next = std::string_view(lower).substr(at, 3);
    if (next == "lcd" || next == "i2c") {
      text += next == "lcd" ? " lcd " : " iic ";
      at += 2;
    } else {
      text += name[at];
    }
  }
  return text;
}

}  // namespace

Words words_of(std::string_view name) {
  const std::string text = spaced(name);
  Words words;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (kind_at(text, at) == Letter::Other) continue;
    if (at == 0 || starts_word(text, at)) words.emplace_back();
    words.back() += static_cast<char>(std::tolower(static_cast<unsigned char>(text[at])));
  }
  return words;
}

bool is_one_of(std::string_view word, std::string_view list) {
  if (word.empty()) return false;
  for (std::size_t at = list.find(word); at != std::string_view::npos;
       at = list.find(word, at + 1)) {
    const std::size_t end = at + word.size();
    if ((at == 0 || list[at - 1] == ' ') && (end == list.size() || list[end] == ' ')) return true;
  }
  return false;
}

bool has_one_of(const Words& words, std::string_view list) {
  return any_of(words, [&](const std::string& word) { return is_one_of(word, list); });
}

std::optional<int> number_in(std::string_view word) {
  if (word.size() > 6 || kind_at(word, 0) != Letter::Digit) return std::nullopt;
  return std::stoi(std::string(word));
}

}  // namespace lcdsim::discovery
