// The state of a controller, apart from its RAM.
#pragma once

#include <cstdint>

#include "models/controller/address.h"

namespace lcdsim {

/// Whether the glass has the voltage that it needs, or else which setting keeps it blank.
enum class GlassDrive : std::uint8_t { Enough, FollowerOff, BoosterOff, LowContrast };

/// The controller's registers, with their values at power-on.
struct Registers {
  bool eight_bit = true;     ///< DL
  bool two_lines = false;    ///< N
  bool tall_font = false;    ///< F; never with two lines
  bool display_on = false;   ///< D
  bool cursor_on = false;    ///< C
  bool blink_on = false;     ///< B
  bool increment = true;     ///< I/D
  bool entry_shift = false;  ///< S
  Address address;           ///< AC
  int shift = 0;             ///< Cells that the display has moved left, 0 to 79.
  std::uint8_t data = ' ';   ///< DR
  bool data_stale = true;    ///< DR was not loaded from where AC points.

  // Only an Extension changes these.
  bool extended = false;       ///< IS: the second instruction table is in force.
  bool double_height = false;  ///< DH; never with two lines
  GlassDrive drive = GlassDrive::Enough;

  /// Whether characters under the glass can be seen.
  bool shows() const { return display_on && drive == GlassDrive::Enough; }
};

}  // namespace lcdsim
