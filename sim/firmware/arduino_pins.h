// Arduino's numbers for the chips' pins.
#pragma once

#include <string>
#include <string_view>

#include "sim/firmware/link/chips.h"

namespace lcdsim::avr {

/// What is printed beside a pin, such as "D9" for "PB1", on the usual Arduino board with this chip:
/// the Uno or Nano, the Mega, or the Leonardo or Micro. Empty if the board has no such pin.
std::string arduino_name(const Chip& chip, std::string_view pin);

}  // namespace lcdsim::avr
