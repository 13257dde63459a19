// Reads, writes and watches bits of a compiled design's ports.
#pragma once

#include <cstdint>
#include <vector>

#include "sim/hdl/embedded/abi.h"
#include "sim/source/stimulus.h"

namespace lcdsim {

/// `data` is where a model keeps a port of any width, lowest byte first.
std::uint64_t read_bits(const void* data, PortBits bits);
void write_bits(void* data, PortBits bits, std::uint64_t value);

/// The bits of a model whose change ends a run.
class WatchList {
 public:
  void add(const void* data, PortBits bits) { mark(data, bits, true); }
  void remove(const void* data, PortBits bits) { mark(data, bits, false); }
  /// Whether any has changed since it was added or this was last asked.
  bool take_change();

  const std::vector<WatchedByte>& bytes() const { return bytes_; }

 private:
  void mark(const void* data, PortBits bits, bool watched);

  std::vector<WatchedByte> bytes_;
};

}  // namespace lcdsim
