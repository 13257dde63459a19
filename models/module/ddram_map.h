// The addresses of DDRAM, in which a module's rows lie.
#pragma once

#include <cstdint>

namespace lcdsim {

constexpr int kDdramSize = 80;
constexpr std::uint8_t kSecondLine = 0x40;

/// The cells in the ring of one line: 80 on one line, 40 on two.
constexpr int line_length(bool two_lines) { return two_lines ? kDdramSize / 2 : kDdramSize; }

/// Whether the line mode has this DDRAM address.
constexpr bool exists(std::uint8_t ddram_address, bool two_lines) {
  return (two_lines ? ddram_address % kSecondLine : ddram_address) < line_length(two_lines);
}

}  // namespace lcdsim
