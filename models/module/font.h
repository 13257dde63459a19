// The character ROMs: each code's dots, and the code as text.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lcdsim {

constexpr int kDotColumns = 5;
constexpr int kDotRows = 8;
constexpr int kTallDotRows = 11;         ///< Of the 5x11 font, with the cursor's row.
constexpr std::uint8_t kAllDots = 0x1F;  ///< Of one row.

/// The dots of one cell: top row first, bit 4 leftmost.
using Dots = std::array<std::uint8_t, kDotRows>;

/// Codes below this select a CGRAM character.
constexpr std::uint8_t kFirstRomCode = 0x10;

/// One character ROM.
class Font {
 public:
  /// A file of models/data/roms, in any letter case. It lives as long as the program. Throws Error.
  static const Font& named(std::string_view name);
  static std::vector<std::string> names();

  const std::string& name() const { return name_; }

  /// The rows that the 5x8 font shows.
  Dots dots(std::uint8_t code) const;
  /// Any row of the 5x11 font.
  std::uint8_t dot_row(std::uint8_t code, int y) const;
  bool is_blank(std::uint8_t code) const { return dots(code) == Dots{}; }

  /// A code as text. CGRAM characters are U+2460 to U+2467, a blank is a space, and a pattern
  /// that Unicode lacks is U+FFFD.
  char32_t code_point(std::uint8_t code) const { return glyphs_[code].character; }
  /// The code that shows a character, if the ROM has one.
  std::optional<std::uint8_t> code_for(char32_t character) const;

 private:
  struct Glyph {
    char32_t character = U' ';
    std::array<std::uint8_t, kTallDotRows> rows{};
  };

  Font(std::string name, std::string_view file);
  void read_band(std::string_view band);

  std::string name_;
  std::array<Glyph, 256> glyphs_;
};

}  // namespace lcdsim
