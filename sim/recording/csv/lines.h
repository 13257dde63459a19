// Splits a table into lines and cells.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sim/recording/input_file.h"

namespace lcdsim {

/// The lines of a text, whether they end in LF, CRLF or CR.
class Lines {
 public:
  Lines(std::unique_ptr<ByteStream> text, std::string name);

  /// The next line without its end, valid until the next call. Throws Error.
  std::optional<std::string_view> next();

  /// Whether the last line given has no end, and so may be only a part.
  bool unfinished() const { return unfinished_; }
  /// After the end: whether the stream under the text stopped short.
  bool cut() const { return text_->cut(); }

  std::uint64_t number() const { return number_; }
  /// "file:line" of the last line given.
  std::string place() const;
  [[noreturn]] void fail(const std::string& message) const;

 private:
  bool refill();

  std::unique_ptr<ByteStream> text_;
  std::string name_;
  std::string buffer_;
  std::size_t at_ = 0;
  char line_end_ = '\n';
  std::uint64_t number_ = 0;
  bool unfinished_ = false;
};

/// Splits a line into cells, without their quotes and the blanks around them, and without the
/// empty ones at its end.
void split_cells(std::string_view line, char separator, std::vector<std::string_view>& cells);

}  // namespace lcdsim
