#include "tb/report/table.h"

#include <algorithm>

#include "models/base/text.h"

namespace lcdsim {
namespace {

std::vector<std::vector<Label>> rows_with_headings(const Table& table) {
  std::vector<std::vector<Label>> rows(1);
  for (const Table::Column& column : table.columns) {
    rows[0].push_back({column.heading, Tone::Faint});
  }
  rows.insert(rows.end(), table.rows.begin(), table.rows.end());
  return rows;
}

}  // namespace

std::string terminal_table(const Table& table, const Style& style) {
  const Style uncoloured{false, style.unicode};
  const auto width_of = [&](const Label& cell) { return display_width(uncoloured(cell.text)); };
  const auto rows = rows_with_headings(table);
  std::vector<std::size_t> widths(table.columns.size());
  for (const auto& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], width_of(row[i]));
  }

  std::string text;
  for (const auto& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) {
      const std::string blanks(widths[i] - width_of(row[i]), ' ');
      const std::string cell = style(row[i].text, row[i].tone);
      text += "  ";
      text += table.columns[i].numeric ? blanks + cell : cell + blanks;
    }
    text.erase(text.find_last_not_of(' ') + 1);
    text += '\n';
  }
  return text;
}

std::string markdown_table(const Table& table) {
  std::string text;
  for (const auto& row : rows_with_headings(table)) {
    const bool is_heading = text.empty();
    for (const Label& cell : row) {
      const std::string mark = cell.tone == Tone::Bad && !cell.text.empty() ? "**" : "";
      text.append("| ").append(mark).append(markdown_text(cell.text)).append(mark).append(" ");
    }
    text += "|\n";
    if (!is_heading) continue;
    for (const Table::Column& column : table.columns) text += column.numeric ? "|--:" : "|---";
    text += "|\n";
  }
  return text;
}

std::string markdown_text(std::string_view text) {
  constexpr std::string_view kMarkup = "\\`*_[]<>|&~#$!@";
  std::string escaped;
  for (const char character : printable(text)) {
    if (kMarkup.find(character) != std::string_view::npos) escaped += '\\';
    escaped += character;
  }
  return escaped;
}

std::string markdown_block(std::string_view lines) {
  std::string fence = "```";
  while (lines.find(fence) != std::string_view::npos) fence += '`';
  return fence + "text\n" + std::string(lines) + fence + "\n";
}

}  // namespace lcdsim
