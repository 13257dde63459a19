// A VCD's identifier codes, numbered in the order of their first declaration. A header may have
// millions, so each costs about 16 bytes besides its text.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lcdsim {

class CodeTable {
 public:
  /// The code's number, which is size() before the call if it is new.
  std::uint32_t add(std::string_view code);
  std::optional<std::uint32_t> find(std::string_view code) const;

  std::uint32_t size() const { return static_cast<std::uint32_t>(starts_.size() - 1); }
  std::string_view operator[](std::uint32_t number) const {
    return std::string_view(text_).substr(starts_[number], starts_[number + 1] - starts_[number]);
  }

 private:
  static constexpr std::uint32_t kFree = UINT32_MAX;

  /// The slot that holds the code, or else the free one where it belongs.
  std::size_t slot_of(std::string_view code) const;

  std::string text_;                         ///< All codes, one after the other.
  std::vector<std::uint32_t> starts_ = {0};  ///< Of each in the text, and of the next to come.
  /// A hash table of numbers with open addressing: a power of two long, and at most half full.
  std::vector<std::uint32_t> slots_ = std::vector<std::uint32_t>(16, kFree);
};

}  // namespace lcdsim
