#include "tb/report/style.h"

#include <algorithm>
#include <array>
#include <utility>

#include "models/base/text.h"

namespace lcdsim {
namespace {

constexpr std::size_t kLineWidth = 100;

std::string_view sgr_code(Tone tone) {
  switch (tone) {
    case Tone::Plain: break;
    case Tone::Strong: return "1";
    case Tone::Faint: return "2";
    case Tone::Good: return "32";
    case Tone::Bad: return "1;31";
    case Tone::Caution: return "33";
    case Tone::Hint: return "36";
  }
  return {};
}

/// One for one, so that whatever was aligned stays so.
char nearest_ascii(char32_t character) {
  constexpr std::u32string_view kDrawn = U"‾─│┌┐└┘·→←";
  constexpr std::string_view kTyped = "--|++++.><";
  if (character < 0x80) return static_cast<char>(character);
  if (character >= U'①' && character <= U'⑧') return '#';
  const std::size_t index = kDrawn.find(character);
  return index == std::u32string_view::npos ? '?' : kTyped[index];
}

bool is_wide(char32_t character) {
  constexpr std::array<std::pair<char32_t, char32_t>, 5> kWide = {
      {{0x1100, 0x115F}, {0x2E80, 0xA4CF}, {0xAC00, 0xD7A3}, {0xF900, 0xFAFF}, {0xFF00, 0xFF60}}};
  return std::any_of(kWide.begin(), kWide.end(), [&](const auto& range) {
    return character >= range.first && character <= range.second;
  });
}

}  // namespace

std::string Style::operator()(std::string_view text, Tone tone) const {
  std::string shown = printable(text);
  if (!unicode) {
    const std::u32string characters = from_utf8(shown);
    shown.resize(characters.size());
    std::transform(characters.begin(), characters.end(), shown.begin(), nearest_ascii);
  }
  if (!colour || tone == Tone::Plain || shown.empty()) return shown;
  return "\033[" + std::string(sgr_code(tone)) + "m" + shown + "\033[0m";
}

std::size_t display_width(std::string_view text) {
  const std::u32string characters = from_utf8(text);
  return characters.size() +
         static_cast<std::size_t>(std::count_if(characters.begin(), characters.end(), is_wide));
}

std::string padded(std::string_view text, std::size_t width) {
  return std::string(text) + std::string(width - std::min(width, display_width(text)), ' ');
}

std::string repeated(std::string_view text, std::size_t count) {
  std::string all;
  for (std::size_t i = 0; i < count; ++i) all += text;
  return all;
}

std::string wrapped(std::string_view text, std::string_view lead, std::string_view indent) {
  std::string lines(lead);
  std::size_t used = indent.size();
  bool first = true;
  for (const std::string& word : split(text, ' ')) {
    if (!first && used + 1 + display_width(word) > kLineWidth) {
      lines += '\n';
      lines += indent;
      used = indent.size();
    } else if (!first) {
      lines += ' ';
      ++used;
    }
    lines += word;
    used += display_width(word);
    first = false;
  }
  return lines + '\n';
}

}  // namespace lcdsim
