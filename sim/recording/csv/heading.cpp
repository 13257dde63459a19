#include "sim/recording/csv/heading.h"

#include <algorithm>

#include <fmt/format.h>

#include "models/base/text.h"
#include "sim/recording/csv/cells.h"

namespace lcdsim {
namespace {

using Row = CsvHeading::Row;

constexpr std::size_t kLongestHeading = 100;  ///< Lines.
/// The comma is tried last, since beside any other it is a decimal point.
constexpr std::string_view kSeparators = "\t;|,";

Row cells_of(std::string_view line, char separator) {
  std::vector<std::string_view> cells;
  split_cells(line, separator, cells);
  return {cells.begin(), cells.end()};
}

std::string without(std::string text, std::string_view letters) {
  const auto is_listed = [letters](char c) { return letters.find(c) != std::string_view::npos; };
  text.erase(std::remove_if(text.begin(), text.end(), is_listed), text.end());
  return text;
}

bool is_number(const std::string& cell) { return parse_decimal(cell, 0) || parse_timestamp(cell); }

bool has_axis_title(const Row& row) { return std::any_of(row.begin(), row.end(), is_axis_title); }

/// A row with a damaged cell is still a row: taken for the titles, it would be misread in silence.
bool is_row_of_values(Row row) {
  row.erase(std::remove(row.begin(), row.end(), ""), row.end());
  if (row.size() < 2 || has_axis_title(row)) return false;
  const auto numbers = static_cast<std::size_t>(std::count_if(row.begin(), row.end(), is_number));
  return is_number(row[0]) || 2 * numbers > row.size();
}

class HeadingReader {
 public:
  explicit HeadingReader(Lines& lines) : lines_(lines) {}

  CsvHeading read() && {
    while (heading_.first_row.empty()) {
      const std::optional<std::string_view> line = lines_.next();
      if (!line || lines_.number() > kLongestHeading) {
        lines_.fail(
            "no row of samples was found; lcdsim reads VCD, FST, sigrok's .sr, and CSV with "
            "a title and a column for each channel");
      }
      read_line(*line);
    }
    find_titles();
    name_by_comment();
    return std::move(heading_);
  }

 private:
  void read_line(std::string_view line) {
    if (line.find_first_not_of("\t;|, \r\"") == std::string_view::npos) return;
    if (is_comment(line)) return read_comment(line);
    for (const char separator : kSeparators) {
      Row row = cells_of(line, separator);
      // Some of sigrok's drivers call their channels 0, 1, 2.
      if (!is_row_of_values(row) || row == channels_) continue;
      heading_.separator = separator;
      heading_.first_row = std::move(row);
      return;
    }
    above_.emplace_back(line);
  }

  /// A spreadsheet may have split a comment into cells, or padded it with empty ones.
  void read_comment(std::string_view line) {
    std::string text = without(std::string(line), "\"");
    for (const char separator : kSeparators) std::replace(text.begin(), text.end(), separator, ',');
    const std::size_t colon = text.find(':');
    const std::string key = lowercase(without(text.substr(0, colon), " "));
    const Row values = colon == std::string::npos ? Row() : cells_of(text.substr(colon + 1), ',');
    if (key.find("sigrok") != std::string::npos) heading_.by_sigrok = true;
    if (key.find("channels(") != std::string::npos) channels_ = values;
    if (ends_with(key, "samplerate") && !values.empty())
      heading_.rate = parse_sample_rate(values[0]);
  }

  void find_titles() {
    if (above_.empty()) return title_by_position();
    heading_.titles = cells_of(above_.back(), heading_.separator);
    if (above_.size() < 2 || has_axis_title(heading_.titles)) return;
    Row higher = cells_of(above_[above_.size() - 2], heading_.separator);
    const bool over_radixes = !heading_.titles.empty() && starts_with(heading_.titles[0], "Radix");
    if (over_radixes || (higher.size() > 1 && has_axis_title(higher))) {
      heading_.subtitles = std::move(heading_.titles);
      heading_.titles = std::move(higher);
    }
  }

  void title_by_position() {
    const Row& first = heading_.first_row;
    const bool has_time = heading_.rate && first.size() == channels_.size() + 1;
    if (!has_time && first[0].size() != 1)
      lines_.fail("the table has no line of titles above this row");
    heading_.titles.assign(first.size(), "logic");
    if (has_time) heading_.titles[0] = "Time";
  }

  /// By default sigrok's titles are units, and it names the channels only in a comment.
  void name_by_comment() {
    Row& titles = heading_.titles;
    const auto is_logic = [](const std::string& title) { return lowercase(title) == "logic"; };
    if (std::none_of(titles.begin(), titles.end(), is_logic)) return;
    std::size_t channel = 0;
    for (std::string& title : titles) {
      if (title.empty() || is_axis_title(title)) continue;
      title = channel < channels_.size() ? channels_[channel] : fmt::format("D{}", channel);
      ++channel;
    }
  }

  Lines& lines_;
  CsvHeading heading_;
  std::vector<std::string> above_;  ///< The lines that are neither blank nor comments.
  Row channels_;                    ///< From sigrok's comment.
};

}  // namespace

CsvHeading read_heading(Lines& lines) { return HeadingReader(lines).read(); }

bool is_comment(std::string_view line) {
  // It takes the blank to tell a comment from an empty first cell, or from a spreadsheet's #N/A.
  const std::string_view margin = line.substr(0, line.find_first_not_of("\t;|,# \""));
  return margin.find("; ") != std::string_view::npos || margin.find("# ") != std::string_view::npos;
}

std::optional<std::string> time_unit(const std::string& title) {
  const std::string text = without(lowercase(title), " _[]()");
  if (ends_with(text, "seconds") && unit_exponent(text)) return text;
  for (const std::string_view word : {"timestamp", "time"}) {
    if (!starts_with(text, word)) continue;
    const std::string unit = text.substr(word.size());
    if (unit.empty() || unit == "samplerate") return "";
    if (unit_exponent(unit)) return unit;
  }
  return std::nullopt;
}

bool is_axis_title(const std::string& title) {
  const std::string text = lowercase(title);
  return time_unit(title) || text == "sample" || text == "samples" || text == "sample in buffer";
}

}  // namespace lcdsim
