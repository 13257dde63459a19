#include "sim/design/runtime/bits.h"

#include <algorithm>

static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "ports are addressed byte by byte");

namespace lcdsim {

std::uint64_t read_bits(const void* data, PortBits bits) {
  const auto* bytes = static_cast<const std::uint8_t*>(data) + bits.offset / 8;
  const int skipped = bits.offset % 8;
  std::uint64_t value = *bytes >> skipped;
  for (int got = 8 - skipped; got < bits.width; got += 8) value |= std::uint64_t{*++bytes} << got;
  return bits.width >= 64 ? value : value & ((std::uint64_t{1} << bits.width) - 1);
}

void write_bits(void* data, PortBits bits, std::uint64_t value) {
  for (int bit = bits.offset; bit < bits.offset + bits.width; ++bit, value >>= 1) {
    std::uint8_t& byte = static_cast<std::uint8_t*>(data)[bit / 8];
    byte = static_cast<std::uint8_t>((byte & ~(1U << bit % 8)) | (value & 1) << bit % 8);
  }
}

void WatchList::mark(const void* data, PortBits bits, bool watched) {
  for (int bit = bits.offset; bit < bits.offset + bits.width; ++bit) {
    const auto* byte = static_cast<const std::uint8_t*>(data) + bit / 8;
    const std::size_t place = reinterpret_cast<std::uintptr_t>(byte) % sizeof(ModelWord);
    const auto* word = reinterpret_cast<const ModelWord*>(byte - place);
    auto found = std::find_if(words_.begin(), words_.end(),
                              [&](const WatchedWord& known) { return known.word == word; });
    if (found == words_.end()) found = words_.insert(found, {word, 0, 0});
    const std::uint64_t mask = std::uint64_t{1} << (8 * place + static_cast<std::size_t>(bit % 8));
    found->mask = watched ? found->mask | mask : found->mask & ~mask;
    found->seen = (found->seen & ~mask) | (*word & mask);
  }
}

bool WatchList::take_change() {
  std::uint64_t changes = 0;
  for (WatchedWord& watched : words_) {
    changes |= watched.changes();
    watched.seen = *watched.word;
  }
  return changes != 0;
}

}  // namespace lcdsim
