#include "sim/recording/csv/layout.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "models/base/text.h"
#include "sim/recording/limits.h"

namespace lcdsim {
namespace {

using Axis = CsvLayout::Axis;
using Row = std::vector<std::string>;

constexpr std::size_t kLongestPreamble = 100;  ///< Lines.
constexpr std::string_view kSeparators = "\t;|,";
constexpr int kSaleaeWord = 16;  ///< Bits in Logic 1's single column of all channels.

Row cells_of(std::string_view line, char separator) {
  std::vector<std::string_view> cells;
  split_cells(line, separator, cells);
  return {cells.begin(), cells.end()};
}

bool is_number(const std::string& cell) { return parse_decimal(cell, 0).has_value(); }

bool is_value(const std::string& cell) {
  return is_number(cell) || parse_cell(cell, Radix::Binary, 1) ||
         parse_cell(cell, Radix::Hex, kValueBits) || parse_cell(cell, Radix::Binary, kValueBits);
}

/// The separator under which a line is a row of values. The comma is tried last, since beside any
/// other it is a decimal point.
std::optional<char> separator_of_row(std::string_view line) {
  for (const char separator : kSeparators) {
    Row row = cells_of(line, separator);
    row.erase(std::remove(row.begin(), row.end(), ""), row.end());
    if (row.size() >= 2 && (is_number(row[0]) || parse_timestamp(row[0])) && is_value(row[1])) {
      return separator;
    }
  }
  return std::nullopt;
}

/// What stands above the first row.
struct Preamble {
  std::vector<std::string> lines;  ///< Neither comments nor blank.
  Row channels;                    ///< From sigrok's comment.
  std::optional<Frequency> rate;
  bool by_sigrok = false;

  /// A spreadsheet may have quoted a comment, split it into cells or padded it with empty ones.
  void read_comment(std::string text) {
    text.erase(std::remove(text.begin(), text.end(), '"'), text.end());
    std::replace_if(
        text.begin(), text.end(),
        [](char c) { return kSeparators.find(c) != std::string_view::npos; }, ',');
    const std::size_t colon = text.find(':');
    const std::string key = lowercase(text.substr(0, colon));
    const Row values = colon == std::string::npos ? Row() : cells_of(text.substr(colon + 1), ',');
    by_sigrok = by_sigrok || key.find("sigrok") != std::string::npos;
    if (key.find("channels (") != std::string::npos) channels = values;
    if ((ends_with(key, "samplerate") || ends_with(key, "sample rate")) && !values.empty()) {
      rate = parse_sample_rate(values[0]);
    }
  }
};

/// The unit of a title such as "Time [s]" or "microseconds"; empty if it is a bare "Time".
std::optional<std::string> time_unit(const std::string& title) {
  if (ends_with(title, "seconds") && unit_exponent(title)) return title;
  for (const std::string_view word : {"timestamp", "time"}) {
    if (!starts_with(title, word)) continue;
    std::string unit = title.substr(word.size());
    const auto is_frame = [](char c) {
      return std::string_view(" _[]()").find(c) != std::string_view::npos;
    };
    unit.erase(std::remove_if(unit.begin(), unit.end(), is_frame), unit.end());
    if (unit.empty() || unit == "samplerate") return "";
    if (unit_exponent(unit)) return unit;
  }
  return std::nullopt;
}

/// sigrok counts in the largest of s, ms, us, ns and ps that is no longer than a sample.
int sigrok_exponent(Frequency rate) {
  int exponent = kFemtoDigits;
  for (double per_second = 1; per_second < rate.in_hertz(); per_second *= 1000) exponent -= 3;
  return exponent;
}

class LayoutReader {
 public:
  explicit LayoutReader(Lines& lines) : lines_(lines) {}

  CsvLayout read() && {
    find_first_row();
    find_titles();
    layout_.header.sample_rate = above_.rate;
    for (std::size_t cell = 0; cell < titles_.size(); ++cell) {
      if (!titles_[cell].empty() && !read_as_axis(cell)) add_signal(cell);
    }
    RecordingHeader& header = layout_.header;
    if (header.signals.empty()) lines_.fail("the table has no column of a signal");
    header.nets = static_cast<std::uint32_t>(header.signals.size());
    const bool numbered = layout_.axis == Axis::Rows || layout_.axis == Axis::Samples;
    if (layout_.axis != Axis::Rows && layout_.axis_cell < first_.size()) {
      const std::string& start = first_[layout_.axis_cell];
      if (layout_.axis == Axis::Timestamps ||
          parse_decimal(start, layout_.exponent).value_or(0) < 0) {
        header.notes.push_back("times count from the first row, which is at " + printable(start));
      }
    }
    header.timebase = numbered && !above_.rate ? Timebase::Numbered : Timebase::Sampled;
    return std::move(layout_);
  }

 private:
  void find_first_row() {
    for (std::optional<std::string_view> line;
         lines_.number() < kLongestPreamble && (line = lines_.next());) {
      const std::size_t start = line->find_first_not_of("\t;|, \r\"");
      if (start == std::string_view::npos) continue;
      const std::optional<char> separator = separator_of_row(*line);
      // Some of sigrok's drivers call their channels 0, 1, 2.
      if (separator && (cells_of(*line, *separator) != above_.channels)) {
        layout_.separator = *separator;
        layout_.first_row = lines_.number();
        first_ = cells_of(*line, *separator);
        return;
      }
      // With semicolons between cells, a row with an empty first one is no comment: it has no
      // blank.
      const std::string_view text = trimmed(line->substr(line->find_first_not_of("\" ")));
      if (starts_with(text, "; ") || starts_with(text, "#") ||
          line->substr(0, start).find("; ") != std::string_view::npos) {
        above_.read_comment(std::string(*line));
      } else {
        above_.lines.emplace_back(*line);
      }
    }
    lines_.fail(
        "no row of samples was found; lcdsim reads VCD, FST, sigrok's .sr, and CSV with a "
        "title and a column for each channel");
  }

  void find_titles() {
    const auto take_last = [this] {
      if (above_.lines.empty()) return Row();
      Row row = cells_of(above_.lines.back(), layout_.separator);
      above_.lines.pop_back();
      return row;
    };
    titles_ = take_last();
    if (std::any_of(titles_.begin(), titles_.end(), [](const std::string& title) {
          return starts_with(lowercase(title), "radix") || lowercase(title) == "unsigned";
        })) {
      radixes_ = std::exchange(titles_, take_last());
    }
    name_by_comment();
    if (titles_.empty()) {
      for (std::size_t i = 0; i < first_.size(); ++i) titles_.push_back(fmt::format("D{}", i));
      if (first_[0].size() != 1) lines_.fail("the table has no line of titles above this row");
    }
    layout_.cells = titles_.size();
  }

  /// By default sigrok's titles are units, and it names the channels only in a comment.
  void name_by_comment() {
    if (titles_.empty() && !above_.channels.empty()) {
      titles_.assign(above_.channels.size(), "logic");
      if (first_.size() > titles_.size() && above_.rate) titles_.insert(titles_.begin(), "Time");
    }
    const auto logic = [](const std::string& title) { return lowercase(title) == "logic"; };
    if (std::none_of(titles_.begin(), titles_.end(), logic)) return;
    std::size_t channel = 0;
    for (std::string& title : titles_) {
      if (title.empty() || time_unit(lowercase(title)) || title == "samples") continue;
      title =
          channel < above_.channels.size() ? above_.channels[channel] : fmt::format("D{}", channel);
      ++channel;
    }
  }

  bool read_as_axis(std::size_t cell) {
    const std::string title = lowercase(titles_[cell]);
    if (title == "sample in window") {
      layout_.window_cell = cell;
      return true;
    }
    const std::optional<std::string> unit = time_unit(title);
    if (!unit && title != "sample in buffer" && title != "sample" && title != "samples")
      return false;
    if (layout_.axis != Axis::Rows) {
      if (lowercase(titles_[layout_.axis_cell]) != title) return false;
      lines_.fail("the table has a time column for each channel; export it with one for all");
    }
    layout_.axis_cell = cell;
    layout_.axis = Axis::Samples;
    if (unit) read_time_unit(*unit);
    return true;
  }

  void read_time_unit(const std::string& unit) {
    layout_.axis = Axis::Seconds;
    if (layout_.axis_cell < first_.size() && parse_timestamp(first_[layout_.axis_cell])) {
      layout_.axis = Axis::Timestamps;
    } else if (above_.by_sigrok && above_.rate && unit != "s") {
      layout_.axis = Axis::Sigrok;
      layout_.exponent = sigrok_exponent(*above_.rate);
    } else if (!unit.empty()) {
      layout_.exponent = *unit_exponent(unit);
    } else {
      layout_.header.notes.emplace_back("the time column has no unit; seconds are assumed");
    }
  }

  void add_signal(std::size_t cell) {
    std::string name = titles_[cell];
    std::int64_t width = stated_width(name).value_or(1);
    if (width > recording_limits::kWidth) {
      lines_.fail(fmt::format("{} is past the limit of {} bits", in_quotes(name),
                              recording_limits::kWidth));
    }
    Radix radix = radix_of(cell, width);
    if (starts_with(lowercase(name), "data[") && ends_with(name, "]")) {
      if (const auto stated = parse_radix(name.substr(5, name.size() - 6))) {
        radix = *stated;
        width = kSaleaeWord;
        name.resize(4);
      }
    }
    const auto net = static_cast<std::uint32_t>(layout_.columns.size());
    layout_.columns.push_back({cell, radix});
    layout_.header.signals.push_back(make_signal(std::move(name), static_cast<int>(width), net));
  }

  Radix radix_of(std::size_t cell, std::int64_t width) {
    if (cell < radixes_.size()) return parse_radix(radixes_[cell]).value_or(Radix::Text);
    if (width == 1) {
      const bool is_analogue = cell < first_.size() && is_number(first_[cell]) &&
                               first_[cell].size() > 1 &&
                               !parse_cell(first_[cell], Radix::Binary, 1);
      return is_analogue ? Radix::Text : Radix::Binary;
    }
    const bool all_bits =
        cell < first_.size() && static_cast<std::int64_t>(first_[cell].size()) == width;
    layout_.header.notes.push_back(fmt::format("the file gives no radix for {}; {} is assumed",
                                               in_quotes(titles_[cell]),
                                               all_bits ? "binary" : "hexadecimal"));
    return all_bits ? Radix::Binary : Radix::Hex;
  }

  Lines& lines_;
  Preamble above_;
  Row titles_;
  Row radixes_;
  Row first_;
  CsvLayout layout_;
};

}  // namespace

CsvLayout read_layout(Lines& lines) { return LayoutReader(lines).read(); }

bool is_comment(std::string_view first_cell) {
  return starts_with(first_cell, ";") || starts_with(first_cell, "# ");
}

}  // namespace lcdsim
