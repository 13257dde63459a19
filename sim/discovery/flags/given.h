// Step 1, flags: looks up the names that the user gave among the signals, and goes back to names.
#pragma once

#include "sim/discovery/wiring.h"
#include "sim/source/stimulus.h"

namespace lcdsim::discovery {

/// The pins that the user gave. Any may be left out.
struct GivenPins {
  Wiring wiring;
  PinMask unwired = 0;  ///< The pins given as `none`.

  bool is_unwired(Pin pin) const { return (unwired & mask_of(pin)) != 0; }
};

/// Throws Error.
GivenPins given_pins(const BoardSpec& board, const Signals& signals);
/// The pins of `wiring` by name, less those that are `given` already.
std::vector<PinSpec> pin_specs(const Wiring& wiring, const Signals& signals,
                               const Wiring& given = {});

/// The clocks, resets and drives that the user gave.
struct GivenInputs {
  Stimulus stimulus;
  std::optional<Frequency> frequency;  ///< Of a clock whose port is to be found.
};

/// Throws Error.
GivenInputs given_inputs(const BoardSpec& board, const Signals& ports);
/// A stimulus of single bits, by name.
BoardSpec board_of(const Stimulus& stimulus, const Signals& ports);

inline PortBits bits_of(Wire wire) { return {wire.signal, wire.offset, 1}; }
inline Wire wire_of(PortBits bits) { return {bits.port, bits.offset}; }
/// Whether the stimulus has a clock or a reset on `wire`.
bool clocks_or_resets(const Stimulus& stimulus, Wire wire);
/// Whether it does anything to `wire`.
bool touches(const Stimulus& stimulus, Wire wire);

}  // namespace lcdsim::discovery
