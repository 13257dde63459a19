// Splits a text at its blanks. All the words of a block are found at once, 64 bytes at a step, so
// that a reader can pass over those it has no use for without a branch on any byte.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "sim/recording/input_file.h"

namespace lcdsim {

class Words {
 public:
  /// The words at hand. Word i runs from text[edges[2i]] up to text[edges[2i + 1]], and at least
  /// eight bytes can be read from anywhere in it.
  struct Batch {
    const char* text;
    const std::uint32_t* edges;
    std::size_t count;
  };

  /// Messages give no line if `has_lines` is false: the text is not the file that the user has.
  Words(std::unique_ptr<ByteStream> text, std::string name, bool has_lines = true);

  /// The next word, valid until the next call; empty at the end. Throws Error.
  std::string_view next() {
    if (next_ == count_) return next_from_stream();
    const std::uint32_t* edge = &edges_[2 * next_++];
    last_start_ = edge[0];
    return {&buffer_[edge[0]], edge[1] - edge[0]};
  }

  Batch batch() const { return {buffer_.data(), &edges_[2 * next_], count_ - next_}; }
  void skip(std::size_t count) { next_ += count; }

  /// Whether the text has ended in or before the last word given, which may then be only a part.
  bool ended() const { return ended_; }
  /// After the end: whether the text stopped within its packing or its encoding.
  bool cut() const { return text_->cut(); }

  /// "file:line" of the last word given.
  std::string place() const;
  [[noreturn]] void fail(const std::string& message) const;

 private:
  std::string_view next_from_stream();
  /// Drops the words that were given and reads on. False at the end of the text.
  bool refill();
  void find_edges();

  std::unique_ptr<ByteStream> text_;
  std::string name_;
  bool has_lines_;
  std::vector<char> buffer_;
  std::vector<std::uint32_t> edges_;
  std::size_t size_ = 0;        ///< Bytes of text in the buffer.
  std::size_t unfinished_ = 0;  ///< Of those, the start of a word that the next block goes on with.
  std::size_t count_ = 0;
  std::size_t next_ = 0;
  std::size_t last_start_ = 0;
  std::uint64_t lines_before_ = 0;  ///< Line ends before the buffer,
  std::uint64_t lines_ = 0;         ///< and in it.
  bool line_finished_ = true;
  bool ended_ = false;
};

}  // namespace lcdsim
