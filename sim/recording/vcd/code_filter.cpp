#include "sim/recording/vcd/code_filter.h"

#include <algorithm>
#include <array>
#include <cstring>
#include <string>

namespace lcdsim {
namespace {

constexpr int kHashBits = 14;  ///< The table then stays in the first-level cache.
constexpr std::size_t kHashed = sizeof(std::uint64_t);

constexpr std::array<WordKind, 256> make_kinds() {
  std::array<WordKind, 256> kinds{};
  for (const char bit : std::string_view("01xXzZuUwWlLhH-")) {
    kinds[static_cast<unsigned char>(bit)] = WordKind::Scalar;
  }
  for (const char type : std::string_view("bBrRsSp")) {
    kinds[static_cast<unsigned char>(type)] = WordKind::Value;
  }
  return kinds;
}
constexpr std::array<WordKind, 256> kKinds = make_kinds();

std::uint64_t load(const char* bytes) {
  std::uint64_t value = 0;
  std::memcpy(&value, bytes, sizeof value);
  return value;
}

/// Of the first eight bytes of a code. Eight must be readable, however short it is.
std::size_t hash(const char* code, std::size_t size) {
  constexpr std::string_view kMasks("\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\0\0\0\0\0\0\0\0",
                                    2 * kHashed);
  constexpr std::uint64_t kGoldenRatio = 0x9E3779B97F4A7C15;
  const std::uint64_t mask = load(kMasks.data() + kHashed - std::min(size, kHashed));
  return (load(code) & mask) * kGoldenRatio >> (64 - kHashBits);
}

}  // namespace

WordKind kind_of(char first) { return kKinds[static_cast<unsigned char>(first)]; }

CodeFilter::CodeFilter(const std::vector<std::string_view>& unwanted,
                       const std::vector<std::string_view>& wanted)
    : stops_(std::size_t{1} << kHashBits, 1) {
  const auto stop_at = [this](std::string_view code) -> std::uint8_t& {
    const std::string padded = std::string(code) + std::string(kHashed, ' ');
    return stops_[hash(padded.data(), code.size())];
  };
  for (const std::string_view code : unwanted) stop_at(code) = 0;
  for (const std::string_view code : wanted) stop_at(code) = 1;
  stop_at("") = 1;  // A bit with a blank before its code is left to the reader.
}

std::size_t CodeFilter::unwanted(const Words::Batch& batch) const {
  // Scalars and vectors come in no order that a processor could predict, so the flags here are
  // combined by arithmetic, and the only branch is the one that ends the run.
  const std::uint8_t* const stops = stops_.data();
  std::size_t is_code = 0;
  std::size_t i = 0;
  for (; i < batch.count; ++i) {
    const std::size_t start = batch.edges[2 * i];
    const auto kind =
        static_cast<std::size_t>(kKinds[static_cast<unsigned char>(batch.text[start])]) &
        (is_code - 1);
    const std::size_t is_value = kind >> 1;
    const std::size_t code = start + (kind & 1);
    const std::size_t hit = stops[hash(batch.text + code, batch.edges[2 * i + 1] - code)];
    const auto is_other = static_cast<std::size_t>((kind | is_code) == 0);
    if (((hit & ~is_value) | is_other) != 0) break;
    is_code = is_value;
  }
  return i - is_code;
}

}  // namespace lcdsim
