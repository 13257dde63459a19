#include "sim/recording/vcd/word_reader.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstring>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

#include <lcdsim/error.h>

#include "sim/recording/limits.h"

namespace lcdsim {
namespace {

/// Small enough for the text and its edges to stay in the second-level cache.
constexpr std::size_t kBlock = 1 << 17;
constexpr std::size_t kStep = 64;

/// A bit for each of 64 bytes, set where the byte belongs to a word.
std::uint64_t word_bytes(const char* bytes) {
  std::uint64_t mask = 0;
#ifdef __SSE2__
  // NOLINTBEGIN(portability-simd-intrinsics): the other branch is the portable one.
#pragma GCC unroll 4
  for (std::size_t i = 0; i < kStep; i += sizeof(__m128i)) {
    const __m128i part = _mm_loadu_si128(reinterpret_cast<const __m128i*>(bytes + i));
    // The sum has its top bit set just where the byte is above a space.
    const int above = _mm_movemask_epi8(_mm_adds_epu8(part, _mm_set1_epi8(0x7F - ' ')));
    mask |= static_cast<std::uint64_t>(above) << i;
  }
  // NOLINTEND(portability-simd-intrinsics)
#else
  for (std::size_t i = 0; i < kStep; ++i) {
    mask |= std::uint64_t{static_cast<unsigned char>(bytes[i]) > ' '} << i;
  }
#endif
  return mask;
}

unsigned line_ends(const char* bytes) {
  std::uint8_t count = 0;  // So narrow that the loop is vectorised without widening.
  for (std::size_t i = 0; i < kStep; ++i) {
    count = static_cast<std::uint8_t>(count + (bytes[i] == '\n' ? 1 : 0));
  }
  return count;
}

/// Appends the position of each set bit. It writes eight at a time, some to no purpose, because
/// a loop that stopped after the last would be mispredicted at nearly every step.
std::uint32_t* append_positions(std::uint32_t* out, std::uint64_t bits, std::uint32_t base) {
  constexpr std::uint64_t kTop = std::uint64_t{1} << 63;
  std::uint32_t* const end = out + __builtin_popcountll(bits);
  do {
#pragma GCC unroll 8
    for (int i = 0; i < 8; ++i) {
      *out++ = base + static_cast<std::uint32_t>(__builtin_ctzll(bits | kTop));
      bits &= bits - 1;
    }
  } while (bits != 0);
  return end;
}

}  // namespace

Words::Words(std::unique_ptr<ByteStream> text, std::string name, bool has_lines)
    : text_(std::move(text)), name_(std::move(name)), has_lines_(has_lines), edges_(kStep) {}

std::string Words::place() const {
  if (!has_lines_) return name_;
  const auto here = std::count(buffer_.data(), buffer_.data() + last_start_, '\n');
  return fmt::format("{}:{}", name_, lines_before_ + static_cast<std::uint64_t>(here) + 1);
}

void Words::fail(const std::string& message) const { throw Error(place() + ": " + message); }

std::string_view Words::next_from_stream() {
  if (ended_) return {};
  for (std::size_t passed = 0; refill(); passed += size_ - unfinished_) {
    if (std::max<std::size_t>(passed, count_ == 0 ? unfinished_ : edges_[1] - edges_[0]) >
        recording_limits::kLine) {
      fail(fmt::format("the line has a word or a blank longer than the limit of {} MiB",
                       recording_limits::kLineMebibytes));
    }
    if (count_ != 0) return next();
  }
  ended_ = true;
  if (unfinished_ != 0) return {buffer_.data(), unfinished_};
  // The place of the end is the last line, not the empty one after it.
  if (line_finished_ && lines_before_ != 0) --lines_before_;
  return {};
}

bool Words::refill() {
  std::copy_n(buffer_.data() + size_ - unfinished_, unfinished_, buffer_.data());
  lines_before_ += lines_;
  lines_ = count_ = next_ = last_start_ = 0;
  // Blocks start small and double, so that a small file costs little.
  const std::size_t block = std::clamp(buffer_.size(), kStep, kBlock);
  buffer_.resize(std::max(buffer_.size(), unfinished_ + block + std::max(block, 2 * kStep)));
  const std::size_t count = text_->read(&buffer_[unfinished_], block);
  size_ = unfinished_ + count;
  if (count == 0) return false;

  const std::size_t last = std::string_view(buffer_.data(), size_).find_last_not_of(" \t\x1A");
  if (last != std::string_view::npos)
    line_finished_ = buffer_[last] == '\n' || buffer_[last] == '\r';
  edges_.resize(std::max(edges_.size(), count + 2 * kStep));
  find_edges();
  return true;
}

void Words::find_edges() {
  std::memset(&buffer_[size_], ' ', kStep);
  const char* const text = buffer_.data();
  std::uint32_t* out = edges_.data();
  std::uint64_t in_word = 0;
  std::uint64_t lines = 0;
  for (std::size_t at = 0; at <= size_; at += kStep) {
    const std::uint64_t mask = word_bytes(text + at);
    out = append_positions(out, mask ^ (mask << 1 | in_word), static_cast<std::uint32_t>(at));
    in_word = mask >> (kStep - 1);
    lines += line_ends(text + at);
  }
  lines_ = lines;
  count_ = static_cast<std::size_t>(out - edges_.data()) / 2;
  const bool goes_on = count_ != 0 && out[-1] == size_;
  unfinished_ = goes_on ? size_ - edges_[2 * --count_] : 0;
}

}  // namespace lcdsim
