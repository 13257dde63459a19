// Skips quickly over the changes in a VCD that are not wanted.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "sim/recording/vcd/word_reader.h"

namespace lcdsim {

/// What a word after a VCD's header is, by its first byte.
enum class WordKind : std::uint8_t {
  Other = 0,   ///< A time, a keyword or a fault.
  Scalar = 1,  ///< One bit, and then the code.
  Value = 2,   ///< A vector, real, string or port; the next word is its code.
};

WordKind kind_of(char first);

/// Passes over the changes of signals that nobody asked for, which are nearly all of a large VCD.
class CodeFilter {
 public:
  /// It stops at every code but the unwanted, so that the reader meets those never declared too.
  explicit CodeFilter(const std::vector<std::string_view>& unwanted = {},
                      const std::vector<std::string_view>& wanted = {});

  /// How many words at the front of a batch are whole changes of unwanted signals. It compares
  /// hashes, so it may stop at an unwanted change, but never passes a wanted one.
  std::size_t unwanted(const Words::Batch& batch) const;

 private:
  std::vector<std::uint8_t> stops_;
};

}  // namespace lcdsim
