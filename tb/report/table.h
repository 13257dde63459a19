// Tables and labels, for the terminal and for Markdown.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "tb/report/style.h"

namespace lcdsim {

/// Text with what it means.
struct Label {
  std::string text;
  Tone tone = Tone::Plain;
};

/// A table in no format yet. A row has a cell for each column.
struct Table {
  struct Column {
    std::string heading;
    bool numeric = false;  ///< Aligned on the right.
  };

  std::vector<Column> columns;
  std::vector<std::vector<Label>> rows;
};

std::string terminal_table(const Table& table, const Style& style);
std::string markdown_table(const Table& table);

/// Text that Markdown shows as it is, on one line.
std::string markdown_text(std::string_view text);
/// Lines that Markdown shows as they are, in a fixed font.
std::string markdown_block(std::string_view lines);

}  // namespace lcdsim
