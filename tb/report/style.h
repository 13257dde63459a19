// Colour, character set and width on a terminal.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace lcdsim {

/// What a piece of text means to the reader. Each format has its own colour for it.
enum class Tone : std::uint8_t { Plain, Strong, Faint, Good, Bad, Caution, Hint };

/// What the terminal can show.
struct Style {
  bool colour = false;
  bool unicode = true;

  /// `text` with no control character in it, within the terminal's character set, in its colour.
  std::string operator()(std::string_view text, Tone tone = Tone::Plain) const;
};

/// The columns that UTF-8 text fills on a terminal: two for an East Asian wide character.
std::size_t display_width(std::string_view text);
/// `text` with blanks after it up to `width` columns.
std::string padded(std::string_view text, std::size_t width);
std::string repeated(std::string_view text, std::size_t count);

/// Breaks `text` at blanks into lines that each begin with `indent`, the first with `lead`.
std::string wrapped(std::string_view text, std::string_view lead, std::string_view indent);

}  // namespace lcdsim
