// What one row of the glass is expected to show. Cells past its end must be blank.
#pragma once

#include <string_view>
#include <vector>

#include "models/glass/screen.h"

namespace lcdsim {

class RowPattern {
 public:
  /// With `wildcards`, `?` is any cell, `*` any run of cells, and a backslash quotes.
  RowPattern(std::string_view text, bool wildcards, const Font& font);

  /// The columns that differ, with each `*` stretched so that they are fewest. A column past the
  /// glass stands for expected text that does not fit on it.
  std::vector<int> differences(const std::vector<Cell>& row) const;

  /// The cells that the pattern spells out.
  std::size_t size() const { return cells_.size(); }

 private:
  std::u32string cells_;
};

}  // namespace lcdsim
