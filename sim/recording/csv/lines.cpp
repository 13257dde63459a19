#include "sim/recording/csv/lines.h"

#include <fmt/format.h>

#include <algorithm>

#include <lcdsim/error.h>

#include "models/base/text.h"
#include "sim/recording/limits.h"

namespace lcdsim {

Lines::Lines(std::unique_ptr<ByteStream> text, std::string name)
    : text_(std::move(text)), name_(std::move(name)) {
  refill();
  if (std::count(buffer_.begin(), buffer_.end(), '\n') <= 1 &&
      std::count(buffer_.begin(), buffer_.end(), '\r') > 1) {
    line_end_ = '\r';
  }
}

std::optional<std::string_view> Lines::next() {
  std::size_t end = buffer_.find(line_end_, at_);
  while (end == std::string::npos && buffer_.size() - at_ <= recording_limits::kLine) {
    if (!refill()) {
      if (buffer_.empty()) return std::nullopt;
      unfinished_ = true;
      buffer_ += line_end_;
    }
    end = buffer_.find(line_end_);
  }
  ++number_;
  if (end - at_ > recording_limits::kLine) {
    fail(fmt::format("the line is longer than the limit of {} MiB",
                     recording_limits::kLineMebibytes));
  }
  const std::string_view line(&buffer_[at_], end - at_);
  at_ = end + 1;
  return line;
}

bool Lines::refill() {
  constexpr std::size_t kBlock = 1 << 16;
  const std::string block = text_->take(kBlock);
  buffer_.erase(0, at_);
  at_ = 0;
  buffer_ += block;
  return !block.empty();
}

std::string Lines::place() const { return fmt::format("{}:{}", name_, number_); }

void Lines::fail(const std::string& message) const { throw Error(place() + ": " + message); }

void split_cells(std::string_view line, char separator, std::vector<std::string_view>& cells) {
  cells.clear();
  bool quoted = false;
  std::size_t start = 0;
  for (std::size_t at = 0; at <= line.size(); ++at) {
    if (at < line.size() && line[at] == '"') quoted = !quoted;
    if (at < line.size() && (quoted || line[at] != separator)) continue;
    std::string_view cell = trimmed(line.substr(start, at - start));
    if (cell.size() >= 2 && cell.front() == '"' && cell.back() == '"') {
      cell = trimmed(cell.substr(1, cell.size() - 2));
    }
    cells.push_back(cell);
    start = at + 1;
  }
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
}

}  // namespace lcdsim
