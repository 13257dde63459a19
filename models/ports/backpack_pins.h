// How a backpack's outputs are wired to the module.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include <lcdsim/pins.h>

namespace lcdsim {

/// A set of a backpack's outputs, P0 in bit 0. An MCP23017's port B is P8 to P15.
using OutputMask = std::uint16_t;
constexpr int kMostBackpackOutputs = 16;

/// The levels on some of a backpack's outputs.
struct OutputLevels {
  OutputMask high = 0;
  OutputMask known = 0xFF;  ///< The others float, or were not read.

  Logic operator[](int output) const {
    return (known >> output & 1) != 0 ? to_logic((high >> output & 1) != 0) : Logic::Z;
  }
};

/// Which output goes to each pin. By default, as on most PCF8574 boards.
struct BackpackPins {
  int rs = 0;
  std::optional<int> rw = 1;  ///< None where R/W is tied low.
  int e = 2;
  std::array<int, 4> db = {4, 5, 6, 7};  ///< DB4 to DB7.
  OutputMask lit_by_high = 0x08;         ///< The backlight, or its colours.
  OutputMask lit_by_low = 0;
  int outputs = 8;  ///< How many are named: 8 or 16.

  /// Sets the module's parallel pins.
  void apply(OutputLevels levels, Pins& pins) const;
  /// DB7..DB4, if the levels include them.
  std::optional<std::uint8_t> db_of(OutputLevels levels) const;
  /// The outputs that are pulled low against a weak pull-up: by the module, and by the base of an
  /// active-high backlight's transistor. Some drivers read that pin to learn its polarity.
  OutputMask pulled_low(const Drive& drive) const;
  /// None if no output goes to it. One that floats may leave it on, and is taken to.
  std::optional<bool> backlight(OutputLevels levels) const;
};

/// Reads what each output goes to, from P0 up: "rs,rw,e,bl,db4,db5,db6,db7". Throws Error.
BackpackPins parse_backpack_pins(std::string_view text);
std::string to_string(const BackpackPins& pins);

/// The commonest wiring of the chip of a bus that has one.
BackpackPins usual_backpack_pins(Bus bus);
/// The wiring that the user gave, or else the usual one. Throws Error if it does not fit the chip.
BackpackPins backpack_pins_for(Bus bus, const std::optional<BackpackPins>& given);

}  // namespace lcdsim
