// A ROM's file opens with a comment. Then come bands of sixteen codes, with a blank line before
// each. A band's first line holds its first code and each pattern's Unicode character, or ----
// where it has none; the rows of dots follow. Codes in no band are blank.
#include "models/module/font.h"

#include <algorithm>
#include <map>
#include <mutex>
#include <sstream>
#include <utility>

#include <lcdsim/error.h>

#include "models/base/text.h"
#include "models/data/embedded_data.h"

namespace lcdsim {
namespace {

constexpr char32_t kFirstCgramCharacter = 0x2460;
constexpr char32_t kNoCharacter = 0xFFFD;
constexpr std::size_t kBand = 16;
constexpr std::string_view kRomSuffix = ".txt";

/// A character that a ROM may lack, and the one that everyone shows in its place.
constexpr std::array<std::pair<char32_t, char32_t>, 2> kStandIns = {{
    {U'°', U'\uFF9F'},       // The katakana sound mark.
    {U'\u00B5', U'\u03BC'},  // The micro sign, as the Greek letter.
}};

std::size_t read_hex(const std::string& word) { return std::stoul(word, nullptr, 16); }

}  // namespace

std::vector<std::string> Font::names() {
  std::vector<std::string> names;
  for (const auto& [file, text] : rom_files()) {
    names.emplace_back(file.substr(0, file.size() - kRomSuffix.size()));
  }
  return names;
}

const Font& Font::named(std::string_view name) {
  static std::mutex guard;
  static std::map<std::string, Font> fonts;
  const std::lock_guard lock(guard);
  const std::string key = lowercase(trimmed(name));
  if (const auto read = fonts.find(key); read != fonts.end()) return read->second;
  for (const std::string& known : names()) {
    if (lowercase(known) != key) continue;
    const std::string_view file = rom_files().at(known + std::string(kRomSuffix));
    return fonts.emplace(key, Font(known, file)).first->second;
  }
  throw Error(in_quotes(name) + " is not a character ROM; choose one of " + join(names(), ", "));
}

Font::Font(std::string name, std::string_view file) : name_(std::move(name)) {
  constexpr std::string_view kBlankLine = "\n\n";
  for (std::size_t at = file.find(kBlankLine); at != std::string_view::npos;) {
    const std::size_t next = file.find(kBlankLine, at + 1);
    read_band(file.substr(at, next - at));
    at = next;
  }
  for (std::size_t index = 0; index < glyphs_.size(); ++index) {
    const auto code = static_cast<std::uint8_t>(index);
    char32_t& character = glyphs_[code].character;
    if (character == kNoCharacter && is_blank(code)) character = U' ';
    if (code < kFirstRomCode) character = kFirstCgramCharacter + (code & 7U);
  }
}

void Font::read_band(std::string_view band) {
  std::istringstream in{std::string(band)};
  std::string word;
  in >> word;
  const std::size_t first = read_hex(word);
  for (std::size_t i = 0; i < kBand && in >> word; ++i) {
    glyphs_.at(first + i).character =
        word == "----" ? kNoCharacter : static_cast<char32_t>(read_hex(word));
  }
  for (std::size_t i = 0; in >> word; ++i) {
    std::uint8_t& row = glyphs_.at(first + i % kBand).rows.at(i / kBand);
    for (const char dot : word) row = static_cast<std::uint8_t>(row << 1 | (dot == '#' ? 1 : 0));
  }
}

Dots Font::dots(std::uint8_t code) const {
  Dots top{};
  std::copy_n(glyphs_[code].rows.begin(), top.size(), top.begin());
  return top;
}

std::uint8_t Font::dot_row(std::uint8_t code, int y) const {
  return glyphs_[code].rows.at(static_cast<std::size_t>(y));
}

std::optional<std::uint8_t> Font::code_for(char32_t character) const {
  if (character == U' ') return ' ';
  for (std::size_t code = 0; code < glyphs_.size() && character != kNoCharacter; ++code) {
    if (glyphs_[code].character == character) return static_cast<std::uint8_t>(code);
  }
  for (const auto& [lacking, stand_in] : kStandIns) {
    if (character == lacking) return code_for(stand_in);
  }
  return std::nullopt;
}

}  // namespace lcdsim
