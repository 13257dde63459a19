#include "tb/checks/row_pattern.h"

#include <algorithm>

#include "models/base/text.h"

namespace lcdsim {
namespace {

// Past the end of Unicode, so that no text can hold them.
constexpr char32_t kAnyCell = 0x110000;
constexpr char32_t kAnyRun = 0x110001;

/// The character as the screen spells it, where two stand for one pattern.
char32_t as_shown(char32_t character, const Font& font) {
  const std::optional<std::uint8_t> code = font.code_for(character);
  return code ? font.code_point(*code) : character;
}

}  // namespace

RowPattern::RowPattern(std::string_view text, bool wildcards, const Font& font) {
  bool quoted = false;
  for (const char32_t character : from_utf8(text)) {
    const bool special = wildcards && !quoted;
    quoted = special && character == U'\\';
    if (special && character == U'?') {
      cells_ += kAnyCell;
    } else if (special && character == U'*') {
      cells_ += kAnyRun;
    } else if (!quoted) {
      cells_ += as_shown(character, font);
    }
  }
  cells_.erase(cells_.find_last_not_of(U' ') + 1);
}

std::vector<int> RowPattern::differences(const std::vector<Cell>& row) const {
  // fewest[x]: the least differences of the pattern from token i on, against the row from x on.
  const std::size_t width = row.size();
  std::vector<std::vector<int>> fewest(width + 1);
  const auto with = [](std::vector<int> rest, std::size_t column, bool differs) {
    if (differs) rest.insert(rest.begin(), static_cast<int>(column));
    return rest;
  };
  for (std::size_t x = width; x-- > 0;) fewest[x] = with(fewest[x + 1], x, row[x].text != U' ');
  for (std::size_t i = cells_.size(); i-- > 0;) {
    const char32_t wanted = cells_[i];
    if (wanted == kAnyRun) {
      for (std::size_t x = width; x-- > 0;) {
        if (fewest[x + 1].size() < fewest[x].size()) fewest[x] = fewest[x + 1];
      }
      continue;
    }
    for (std::size_t x = 0; x < width; ++x) {
      fewest[x] = with(fewest[x + 1], x, wanted != kAnyCell && wanted != row[x].text);
    }
    fewest[width] = {static_cast<int>(width)};
  }
  return fewest.front();
}

}  // namespace lcdsim
