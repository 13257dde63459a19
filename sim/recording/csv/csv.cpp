#include "sim/recording/csv/csv.h"

#include <fmt/format.h>

#include <algorithm>
#include <deque>

#include "models/base/quantities.h"
#include "models/base/text.h"
#include "sim/recording/csv/heading.h"
#include "sim/recording/csv/layout.h"
#include "sim/recording/text_stream.h"

namespace lcdsim {
namespace {

using Axis = TimeAxis::Kind;
using Kind = RecordedEvent::Kind;

class CsvReader : public Recording {
 public:
  CsvReader(InputFile& input, std::optional<Frequency> sample_rate)
      : input_(input),
        lines_(open_text(input), input.name()),
        layout_(read_layout(lines_, sample_rate)),
        rate_(layout_.header.sample_rate ? layout_.header.sample_rate : sample_rate) {}

  const RecordingHeader& header() const override { return layout_.header; }

  void play(const std::vector<std::uint32_t>& nets) override {
    lines_ = Lines(open_text(input_), input_.name());
    while (lines_.number() + 1 < layout_.first_row && lines_.next()) {
    }
    at_ = {};
    for (const std::uint32_t net : nets) at_.watched.push_back({net, std::nullopt});
  }

  RecordedEvent next() override {
    while (at_.pending.empty()) {
      const std::optional<std::string_view> line = lines_.next();
      if (!line) return {Kind::End, {now(), 0, {}}};
      read_line(*line);
    }
    const RecordedEvent event = at_.pending.front();
    at_.pending.pop_front();
    return event;
  }

  void refuse_unreadable_values() override { refuses_unreadable_ = true; }

  std::optional<std::string> cut() const override {
    if (!at_.cut && !lines_.cut()) return std::nullopt;
    return lines_.place() + ": the recording is cut off here; what came before is reported";
  }

 private:
  struct Watched {
    std::uint32_t net;
    std::optional<std::string> cell;  ///< As last read.
  };

  /// How far one reading has come.
  struct Progress {
    std::vector<Watched> watched;
    std::deque<RecordedEvent> pending;
    std::string line;  ///< The last row, where every sample has one.
    std::uint64_t rows = 0;
    Femtoseconds first = 0;     ///< The first row's place on the axis,
    Femtoseconds position = 0;  ///< and the last one's.
    bool cut = false;
  };

  void read_line(std::string_view line) {
    if (layout_.axis.kind == Axis::Rows && at_.rows != 0 && line == at_.line) {
      at_.position = at_.rows++;
      return;
    }
    split_cells(line, layout_.separator, cells_);
    if (cells_.empty() || is_comment(line, layout_.comment_mark) || trimmed(line) == "\x1A") return;
    if (cells_.size() < layout_.cells && lines_.unfinished()) {
      at_.cut = true;
      return;
    }
    if (cells_.size() < layout_.needed_cells || cells_.size() > layout_.cells) {
      lines_.fail(
          fmt::format("the row has {} and the titles {}; is a separator lost, or also the "
                      "decimal point?",
                      counted(cells_.size(), "cell"), layout_.cells));
    }
    if (lines_.unfinished() && last_cell_may_go_on()) {
      at_.cut = true;
      return;
    }
    cells_.resize(layout_.cells);
    advance();
    read_values();
    if (layout_.axis.kind == Axis::Rows) at_.line = line;
  }

  /// A bus keeps its number of digits from row to row, so one with fewer has lost some.
  bool last_cell_may_go_on() const {
    const Radix radix = layout_.columns.back().radix;
    const bool is_decimal =
        radix == Radix::Decimal || (radix == Radix::Marked && parse_decimal(cells_.back(), 0));
    return cells_.back().size() < last_cell_size_ && layout_.header.signals.back().width > 1 &&
           !is_decimal;
  }

  std::optional<Femtoseconds> position_of_row() const {
    const std::string_view cell = cells_[layout_.axis_cell];
    switch (layout_.axis.kind) {
      case Axis::Rows: return at_.rows;
      case Axis::Samples: return parse_decimal(cell, 0);
      case Axis::Timestamps: return parse_timestamp(cell);
      default: return parse_decimal(cell, layout_.axis.exponent);
    }
  }

  void advance() {
    const std::optional<Femtoseconds> position = position_of_row();
    const std::string_view cell = cells_[layout_.axis_cell];
    if (!position) lines_.fail(in_quotes(cell) + " is not a time or the number of a sample");
    if (at_.rows == 0) {
      at_.first = *position;
    } else if (*position < at_.position) {
      lines_.fail(
          fmt::format("time runs backwards, to {} after {}; was the table sorted, or joined "
                      "from two?",
                      in_quotes(cell), instant(now())));
    } else if (layout_.window_cell && cells_[*layout_.window_cell] == "0") {
      lines_.fail(
          "a second capture window starts here, an unknown time after the first; capture "
          "with one window");
    } else if (*position == at_.position && layout_.axis.kind == Axis::Seconds &&
               cell.find_first_of("eE") != std::string_view::npos) {
      lines_.fail(
          fmt::format("{} is the time of the row before too; a spreadsheet has rounded "
                      "it, so check the file as it was exported",
                      in_quotes(cell)));
    }
    at_.position = *position;
    ++at_.rows;
    last_cell_size_ = cells_.back().size();
  }

  /// The time of the last row. Zero is the first row where the axis has no zero before it.
  Time now() const {
    const bool from_first = at_.first < 0 || layout_.axis.kind == Axis::Timestamps;
    const Femtoseconds position = at_.position - (from_first ? at_.first : 0);
    std::optional<Time> time;
    if (layout_.axis.kind == Axis::Rows || layout_.axis.kind == Axis::Samples) {
      time = sample_time(position, rate_);
    } else if (layout_.axis.kind == Axis::Sigrok && at_.first > 0 &&
               at_.first <= Femtoseconds{rate_->period().count() + 1} * 1000) {
      // libsigrok 0.5 adds a period, rounded down, before each row: at 24 MHz that is 1.6% short.
      time = sample_time(position / at_.first - 1, rate_);
    } else {
      time = to_time(position);
    }
    if (!time) lines_.fail(past_the_latest_time());
    return *time;
  }

  void read_values() {
    // Saleae Logic fills a row with X where it has no data.
    const auto no_data = [this](const CsvLayout::Column& column) {
      return cells_[column.cell] == "X";
    };
    if (std::all_of(layout_.columns.begin(), layout_.columns.end(), no_data)) {
      at_.pending.push_back({Kind::Gap, {now(), 0, {}}});
      for (Watched& watched : at_.watched) watched.cell.reset();
      return;
    }
    for (Watched& watched : at_.watched) {
      const CsvLayout::Column& column = layout_.columns[watched.net];
      const std::string_view cell = cells_[column.cell];
      if (watched.cell == cell) continue;
      watched.cell = cell;
      RecordedEvent event = read_cell(cell, column, layout_.header.signals[watched.net]);
      event.change.time = now();
      event.change.net = watched.net;
      at_.pending.push_back(event);
    }
  }

  RecordedEvent read_cell(std::string_view cell, const CsvLayout::Column& column,
                          const Signal& signal) const {
    if (const auto event = parse_cell(cell, column.radix, signal.width)) return *event;
    if (column.radix == Radix::Text && !refuses_unreadable_)
      return unreadable_cell(cell, signal.width);
    if (!column.why_unreadable.empty()) lines_.fail(column.why_unreadable);
    lines_.fail(
        fmt::format("{} is no value for {}, which has {}; export logic levels, and "
                    "keep a spreadsheet from reformatting them",
                    in_quotes(cell), in_quotes(signal.name),
                    counted(static_cast<std::uint64_t>(signal.width), "bit")));
  }

  InputFile& input_;
  Lines lines_;
  CsvLayout layout_;
  std::optional<Frequency> rate_;
  Progress at_;
  std::vector<std::string_view> cells_;
  std::size_t last_cell_size_ = 0;
  bool refuses_unreadable_ = false;
};

}  // namespace

std::unique_ptr<Recording> open_csv(InputFile& input, std::optional<Frequency> sample_rate) {
  return std::make_unique<CsvReader>(input, sample_rate);
}

}  // namespace lcdsim
