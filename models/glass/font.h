// The character ROM: each code's dots, and the character that it stands for.
#pragma once

#include <array>
#include <cstdint>
#include <optional>

namespace lcdsim {

constexpr int kDotColumns = 5;
constexpr int kDotRows = 8;
constexpr std::uint8_t kAllDots = 0x1F;  ///< Of one row.

/// The dots of one cell: top row first, bit 4 leftmost.
using Dots = std::array<std::uint8_t, kDotRows>;

/// Codes below this select a CGRAM character.
constexpr std::uint8_t kFirstRomCode = 0x10;

/// The pattern of a code in the English/Japanese character ROM (A00).
Dots rom_dots(std::uint8_t code);

/// A code as text. CGRAM characters are U+2460 to U+2467, a blank is a space, and a pattern
/// that Unicode lacks is U+FFFD.
char32_t code_point(std::uint8_t code);

/// The code that shows a character, if the module has one.
std::optional<std::uint8_t> code_for(char32_t character);

}  // namespace lcdsim
