#include "sim/hdl/runtime/bits.h"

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
    auto found = std::find_if(bytes_.begin(), bytes_.end(),
                              [&](const WatchedByte& known) { return known.byte == byte; });
    if (found == bytes_.end()) found = bytes_.insert(found, {byte, 0, 0});
    write_bits(&found->mask, {0, bit % 8}, watched ? 1 : 0);
    write_bits(&found->seen, {0, bit % 8}, *byte >> bit % 8);
    if (found->mask == 0) bytes_.erase(found);
  }
}

bool WatchList::take_change() {
  bool changed = false;
  for (WatchedByte& watched : bytes_) {
    changed = changed || watched.changed();
    watched.seen = *watched.byte;
  }
  return changed;
}

}  // namespace lcdsim
