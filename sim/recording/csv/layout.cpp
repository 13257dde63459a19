#include "sim/recording/csv/layout.h"

#include <fmt/format.h>

#include <algorithm>

#include <lcdsim/error.h>

#include "models/base/text.h"
#include "sim/recording/csv/heading.h"
#include "sim/recording/limits.h"

namespace lcdsim {
namespace {

using Axis = TimeAxis::Kind;

constexpr std::size_t kSurveyedRows = 256;
constexpr int kSaleaeWord = 16;  ///< Bits in Logic 1's single column of all channels.

/// The radix in that column's title: "Data[Hex]".
std::optional<Radix> saleae_radix(std::string_view title) {
  constexpr std::string_view kOpening = "data[";
  if (!starts_with(lowercase(title), kOpening) || !ends_with(title, "]")) return std::nullopt;
  return parse_radix(title.substr(kOpening.size(), title.size() - kOpening.size() - 1));
}

class LayoutReader {
 public:
  LayoutReader(Lines& lines, std::optional<Frequency> given)
      : lines_(lines), heading_(read_heading(lines)), place_(lines.place()), given_(given) {
    layout_.separator = heading_.separator;
    layout_.comment_mark = heading_.comment_mark;
    layout_.cells = heading_.titles.size();
    layout_.first_row = lines.number();
    heading_.first_row.resize(layout_.cells);
  }

  CsvLayout read() && {
    survey();
    for (std::size_t cell = 0; cell < layout_.cells; ++cell) read_title(cell);
    RecordingHeader& header = layout_.header;
    if (header.signals.empty()) fail("the table has no column of a signal");
    header.nets = static_cast<std::uint32_t>(header.signals.size());
    header.sample_rate = heading_.rate ? heading_.rate : layout_.axis.rate;
    const bool numbered = layout_.axis.kind == Axis::Rows || layout_.axis.kind == Axis::Samples;
    header.timebase = numbered && !heading_.rate ? Timebase::Numbered : Timebase::Sampled;
    return std::move(layout_);
  }

 private:
  [[noreturn]] void fail(const std::string& message) const { throw Error(place_ + ": " + message); }

  /// Keeps the first rows. WaveForms states no widths, so there every row is read for them.
  void survey() {
    marked_widths_.assign(layout_.cells, heading_.by_waveforms ? 1 : 0);
    std::vector<std::string_view> cells(heading_.first_row.begin(), heading_.first_row.end());
    survey_row(cells);
    while (first_rows_.size() < kSurveyedRows || heading_.by_waveforms) {
      const std::optional<std::string_view> line = lines_.next();
      if (!line) return;
      split_cells(*line, layout_.separator, cells);
      const bool may_be_cut = lines_.unfinished() && !cells.empty() && !marked_width(cells.back());
      if (may_be_cut) cells.pop_back();
      const bool is_row = cells.size() > 1 && !is_comment(*line, layout_.comment_mark);
      if (is_row) survey_row(cells);
    }
  }

  void survey_row(const std::vector<std::string_view>& cells) {
    if (first_rows_.size() < kSurveyedRows) first_rows_.emplace_back(cells.begin(), cells.end());
    for (std::size_t cell = 0; cell < std::min(cells.size(), layout_.cells); ++cell) {
      int& width = marked_widths_[cell];
      if (width == 0) continue;
      const std::optional<int> needed = marked_width(cells[cell]);
      width = needed ? std::max(width, *needed) : 0;
    }
  }

  void read_title(std::size_t cell) {
    const std::string& title = heading_.titles[cell];
    if (title.empty()) return;
    if (lowercase(title) == "sample in window") {
      layout_.window_cell = cell;
    } else if (is_axis_title(title) && !has_axis_) {
      read_axis(cell);
    } else if (has_axis_ && title == heading_.titles[layout_.axis_cell]) {
      fail("the table has a time column for each channel; export it with one for all");
    } else if (add_signal(cell) == Radix::Text) {
      return;
    }
    layout_.needed_cells = cell + 1;
  }

  void read_axis(std::size_t cell) {
    has_axis_ = true;
    layout_.axis_cell = cell;
    const TimeAxis& axis = layout_.axis =
        read_time_axis(heading_, cell, first_rows_, given_, place_);
    for (const std::string& assumption : axis.notes) note(assumption);
    const std::string& start = heading_.first_row[cell];
    if (axis.kind == Axis::Timestamps || parse_decimal(start, axis.exponent).value_or(0) < 0) {
      note("times count from the first row, which is at " + printable(start));
    }
  }

  Radix add_signal(std::size_t cell) {
    const std::string& title = heading_.titles[cell];
    const std::optional<Radix> of_word = saleae_radix(title);
    const std::int64_t width =
        of_word ? kSaleaeWord : stated_width(title).value_or(std::max(marked_widths_[cell], 1));
    if (width > recording_limits::kWidth) {
      fail(fmt::format("{} is past the limit of {} bits", in_quotes(title),
                       recording_limits::kWidth));
    }
    const auto net = static_cast<std::uint32_t>(layout_.columns.size());
    layout_.header.signals.push_back(
        make_signal(of_word ? "Data" : title, static_cast<int>(width), net));
    layout_.columns.push_back({cell, of_word ? *of_word : radix_of(cell, width)});
    CsvLayout::Column& column = layout_.columns.back();
    if (column.radix == Radix::Text) column.why_unreadable = why_unreadable(cell, width);
    if (!column.why_unreadable.empty()) layout_.header.unreadable.push_back(column.why_unreadable);
    return column.radix;
  }

  /// Empty for a column of text that may yet hold levels.
  std::string why_unreadable(std::size_t cell, std::int64_t width) const {
    const std::string name = in_quotes(heading_.titles[cell]);
    if (width > 1 && cell < heading_.subtitles.size()) {
      return fmt::format("{} is in the radix {}, which does not give every bit; export it in hex",
                         name, in_quotes(heading_.subtitles[cell]));
    }
    const auto is_empty = [cell](const CsvHeading::Row& row) {
      return cell >= row.size() || row[cell].empty();
    };
    if (std::all_of(first_rows_.begin(), first_rows_.end(), is_empty)) {
      return fmt::format("the column {} is empty; export it again with its values", name);
    }
    if (!heading_.by_waveforms) return "";
    return fmt::format(
        "the column {} has cells that are no level or bus value; check the file as it was exported",
        name);
  }

  Radix radix_of(std::size_t cell, std::int64_t width) {
    const std::string& first = heading_.first_row[cell];
    if (marked_widths_[cell] != 0) return Radix::Marked;
    if (width == 1) {
      return first.size() == 1 && parse_cell(first, Radix::Binary, 1) ? Radix::Binary : Radix::Text;
    }
    if (cell < heading_.subtitles.size())
      return parse_radix(heading_.subtitles[cell]).value_or(Radix::Text);
    const bool all_bits = static_cast<std::int64_t>(first.size()) == width;
    note(fmt::format("the file gives no radix for {}; {} is assumed",
                     in_quotes(heading_.titles[cell]), all_bits ? "binary" : "hexadecimal"));
    return all_bits ? Radix::Binary : Radix::Hex;
  }

  void note(std::string text) { layout_.header.notes.push_back(std::move(text)); }

  Lines& lines_;
  CsvHeading heading_;
  std::string place_;  ///< Of the first row.
  std::optional<Frequency> given_;
  CsvLayout layout_;
  bool has_axis_ = false;
  std::vector<CsvHeading::Row> first_rows_;
  std::vector<int> marked_widths_;  ///< Of each column; 0 if not all its cells are marked values.
};

}  // namespace

CsvLayout read_layout(Lines& lines, std::optional<Frequency> given) {
  return LayoutReader(lines, given).read();
}

}  // namespace lcdsim
