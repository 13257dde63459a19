// How a backpack's eight outputs are wired to the module.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

#include <lcdsim/pins.h>

namespace lcdsim {

/// Which output, P0 to P7, goes to each pin.
struct BackpackPins {
  int rs = 0;
  std::optional<int> rw = 1;  ///< None where R/W is tied low.
  int e = 2;
  std::array<int, 4> db = {4, 5, 6, 7};  ///< DB4 to DB7.

  /// Sets the module's parallel pins from P7..P0.
  void apply(std::uint8_t outputs, Pins& pins) const;
  /// DB7..DB4 out of P7..P0.
  std::uint8_t db_of(std::uint8_t outputs) const;
  /// Those of P7..P0 that the module pulls low.
  std::uint8_t pulled_low(const Drive& drive) const;
};

/// Reads what P0 to P7 go to, in that order: "rs,rw,e,bl,db4,db5,db6,db7". Throws Error.
BackpackPins parse_backpack_pins(std::string_view text);

}  // namespace lcdsim
