#include "sim/recording/csv/layout.h"

#include <fmt/format.h>

#include "models/base/text.h"
#include "sim/recording/csv/heading.h"
#include "sim/recording/limits.h"

namespace lcdsim {
namespace {

using Axis = CsvLayout::Axis;

constexpr int kSaleaeWord = 16;  ///< Bits in Logic 1's single column of all channels.

/// sigrok counts in the largest of s, ms, us, ns and ps that is no longer than a sample.
int sigrok_exponent(Frequency rate) {
  int exponent = kFemtoDigits;
  for (std::int64_t unit = 1000; unit < rate.in_millihertz() && exponent > 0; unit *= 1000)
    exponent -= 3;
  return exponent;
}

/// The radix in that column's title: "Data[Hex]".
std::optional<Radix> saleae_radix(std::string_view title) {
  constexpr std::string_view kOpening = "data[";
  if (!starts_with(lowercase(title), kOpening) || !ends_with(title, "]")) return std::nullopt;
  return parse_radix(title.substr(kOpening.size(), title.size() - kOpening.size() - 1));
}

class LayoutReader {
 public:
  explicit LayoutReader(Lines& lines) : lines_(lines), heading_(read_heading(lines)) {
    layout_.separator = heading_.separator;
    layout_.cells = heading_.titles.size();
    layout_.first_row = lines.number();
    heading_.first_row.resize(layout_.cells);
  }

  CsvLayout read() && {
    for (std::size_t cell = 0; cell < layout_.cells; ++cell) read_title(cell);
    RecordingHeader& header = layout_.header;
    if (header.signals.empty()) lines_.fail("the table has no column of a signal");
    header.nets = static_cast<std::uint32_t>(header.signals.size());
    header.sample_rate = heading_.rate;
    const bool numbered = layout_.axis == Axis::Rows || layout_.axis == Axis::Samples;
    header.timebase = numbered && !heading_.rate ? Timebase::Numbered : Timebase::Sampled;
    return std::move(layout_);
  }

 private:
  void read_title(std::size_t cell) {
    const std::string& title = heading_.titles[cell];
    if (title.empty()) return;
    if (lowercase(title) == "sample in window") {
      layout_.window_cell = cell;
    } else if (is_axis_title(title) && layout_.axis == Axis::Rows) {
      read_axis(cell);
    } else if (layout_.axis != Axis::Rows && title == heading_.titles[layout_.axis_cell]) {
      lines_.fail("the table has a time column for each channel; export it with one for all");
    } else if (add_signal(cell) == Radix::Text) {
      return;
    }
    layout_.needed_cells = cell + 1;
  }

  void read_axis(std::size_t cell) {
    const std::string& start = heading_.first_row[cell];
    std::optional<std::string> unit = time_unit(heading_.titles[cell]);
    if (unit == "" && cell < heading_.subtitles.size())
      unit = time_unit("time" + heading_.subtitles[cell]).value_or("");
    layout_.axis_cell = cell;
    if (!unit) {
      layout_.axis = Axis::Samples;
    } else if (parse_timestamp(start)) {
      layout_.axis = Axis::Timestamps;
    } else if (heading_.by_sigrok && heading_.rate && unit != "s") {
      layout_.axis = Axis::Sigrok;
      layout_.exponent = sigrok_exponent(*heading_.rate);
    } else {
      layout_.axis = Axis::Seconds;
      layout_.exponent = unit_exponent(*unit).value_or(kFemtoDigits);
      if (unit->empty()) note("the time column has no unit; seconds are assumed");
    }
    if (layout_.axis == Axis::Timestamps ||
        parse_decimal(start, layout_.exponent).value_or(0) < 0) {
      note("times count from the first row, which is at " + printable(start));
    }
  }

  Radix add_signal(std::size_t cell) {
    const std::string& title = heading_.titles[cell];
    const std::optional<Radix> of_word = saleae_radix(title);
    const std::int64_t width = of_word ? kSaleaeWord : stated_width(title).value_or(1);
    if (width > recording_limits::kWidth) {
      lines_.fail(fmt::format("{} is past the limit of {} bits", in_quotes(title),
                              recording_limits::kWidth));
    }
    const auto net = static_cast<std::uint32_t>(layout_.columns.size());
    layout_.header.signals.push_back(
        make_signal(of_word ? "Data" : title, static_cast<int>(width), net));
    layout_.columns.push_back({cell, of_word ? *of_word : radix_of(cell, width)});
    return layout_.columns.back().radix;
  }

  Radix radix_of(std::size_t cell, std::int64_t width) {
    const std::string& first = heading_.first_row[cell];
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
  CsvLayout layout_;
};

}  // namespace

CsvLayout read_layout(Lines& lines) { return LayoutReader(lines).read(); }

}  // namespace lcdsim
