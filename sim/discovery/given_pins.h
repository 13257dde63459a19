#pragma once

#include <string>
#include <vector>

#include "sim/discovery/board_spec.h"
#include "sim/discovery/wiring.h"

namespace lcdsim::discovery {

/// What --pin says. It may leave any pin out.
struct GivenPins {
  Wiring wiring;
  PinMask unwired = 0;  ///< The pins given as `none`.

  /// Whether a flag settles the pin, one way or the other.
  bool has(Pin pin) const { return wiring[pin].wired() || (unwired & mask_of(pin)) != 0; }
};

/// Throws Error.
GivenPins given_pins(const BoardSpec& board, const Signals& signals);

/// The --pin flags that give `wiring`, less those that are `given` already.
std::vector<PinSpec> pin_specs(const Wiring& wiring, const Signals& signals,
                               const Wiring& given = {});

}  // namespace lcdsim::discovery
