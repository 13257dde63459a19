#include "models/glass/font.h"

#include <sstream>
#include <string>

#include "models/data/embedded_data.h"

namespace lcdsim {
namespace {

constexpr char32_t kFirstCgramCharacter = 0x2460;
constexpr char32_t kNoCharacter = 0xFFFD;
constexpr std::size_t kBand = 16;

struct Glyph {
  char32_t character = U' ';
  Dots dots{};
};
using Rom = std::array<Glyph, 256>;

std::size_t read_hex(const std::string& word) { return std::stoul(word, nullptr, 16); }

void read_band(std::istream& in, Glyph* glyphs) {
  std::string word;
  for (std::size_t i = 0; i < kBand && in >> word; ++i) {
    glyphs[i].character = word == "----" ? kNoCharacter : static_cast<char32_t>(read_hex(word));
  }
  for (std::size_t i = 0; i < kBand * kDotRows && in >> word; ++i) {
    std::uint8_t& row = glyphs[i % kBand].dots[i / kBand];
    for (const char dot : word) row = static_cast<std::uint8_t>(row << 1 | (dot == '#' ? 1 : 0));
  }
}

Rom read_rom() {
  const std::string_view file = model_data().at("font.txt");
  std::istringstream in{std::string(file.substr(file.find("\n\n")))};
  Rom rom;
  for (std::string first_code; in >> first_code;) read_band(in, &rom.at(read_hex(first_code)));
  for (std::size_t code = 0; code < rom.size(); ++code) {
    Glyph& glyph = rom[code];
    if (glyph.character == kNoCharacter && glyph.dots == Dots{}) glyph.character = U' ';
    if (code < kFirstRomCode) glyph.character = kFirstCgramCharacter + (code & 7);
  }
  return rom;
}

const Rom& rom() {
  static const Rom kRom = read_rom();
  return kRom;
}

}  // namespace

Dots rom_dots(std::uint8_t code) { return rom()[code].dots; }

char32_t code_point(std::uint8_t code) { return rom()[code].character; }

std::optional<std::uint8_t> code_for(char32_t character) {
  if (character == U' ') return ' ';
  if (character == U'°') return 0xDF;  // Everyone's use of the katakana sound mark.
  if (character == U'µ') return 0xE4;  // The micro sign, as the Greek letter.
  for (std::size_t code = 0; code < rom().size() && character != kNoCharacter; ++code) {
    if (rom()[code].character == character) return static_cast<std::uint8_t>(code);
  }
  return std::nullopt;
}

}  // namespace lcdsim
