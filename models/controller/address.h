#pragma once

#include <cstdint>

namespace lcdsim {

constexpr int kDdramSize = 80;
constexpr int kCgramSize = 64;
constexpr std::uint8_t kSecondLine = 0x40;

enum class Ram : std::uint8_t { Ddram, Cgram };

/// The address counter, and the RAM that it points into.
struct Address {
  Ram ram = Ram::Ddram;
  std::uint8_t value = 0;
};

/// The cells in the ring of one line: 80 on one line, 40 on two.
constexpr int line_length(bool two_lines) { return two_lines ? kDdramSize / 2 : kDdramSize; }

/// Whether the line mode has this DDRAM address.
bool exists(std::uint8_t ddram_address, bool two_lines);

/// The address itself or, for one that the line mode lacks, the start of the next line.
Address landing(Address address, bool two_lines);

/// The next or the previous address. Two-line mode skips the gap between the lines.
Address step(Address address, bool increment, bool two_lines);

/// Which of the 80 bytes of DDRAM an existing address selects.
int ddram_index(std::uint8_t ddram_address, bool two_lines);

}  // namespace lcdsim
