// How the address counter moves through DDRAM and CGRAM.
#pragma once

#include <cstdint>

#include "models/module/ddram_map.h"

namespace lcdsim {

constexpr int kCgramSize = 64;
constexpr int kIconRamSize = 16;

enum class Ram : std::uint8_t {
  Ddram,
  Cgram,
  Icons,  ///< The ST7032's. No glass here has icons, so what is written to it is not kept.
};

/// The address counter, and the RAM that it points into.
struct Address {
  Ram ram = Ram::Ddram;
  std::uint8_t value = 0;
};

/// The address itself or, for one that the line mode lacks, the start of the next line.
Address landing(Address address, bool two_lines);

/// The next or the previous address. Two-line mode skips the gap between the lines.
Address step(Address address, bool increment, bool two_lines);

/// Which of the 80 bytes of DDRAM an existing address selects.
int ddram_index(std::uint8_t ddram_address, bool two_lines);

}  // namespace lcdsim
