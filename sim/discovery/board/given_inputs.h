#pragma once

#include <optional>
#include <string>
#include <vector>

#include "models/base/quantities.h"
#include "models/base/text.h"
#include "sim/discovery/board_spec.h"
#include "sim/discovery/wiring.h"
#include "sim/source/stimulus.h"

namespace lcdsim::discovery {

/// What --clock, --reset and --drive say.
struct GivenInputs {
  Stimulus stimulus;
  std::optional<Frequency> frequency;  ///< Of a --clock that names no port.
};

/// Throws Error.
GivenInputs given_inputs(const BoardSpec& board, const Signals& ports);

/// The flags that give `stimulus`.
BoardSpec board_of(const Stimulus& stimulus, const Signals& ports);

/// A time or a frequency as a flag takes it: "50MHz".
template <typename Quantity>
std::string compact(Quantity quantity) {
  return join(split(to_string(quantity), ' '), "");
}

inline PortBits bits_of(Wire wire) { return {wire.signal, wire.offset, 1}; }
inline Wire wire_of(PortBits bits) { return {bits.port, bits.offset}; }
inline bool covers(PortBits bits, Wire wire) {
  return wire.signal == bits.port && wire.offset >= bits.offset &&
         wire.offset < bits.offset + bits.width;
}
/// Whether the stimulus has a clock or a reset on `wire`.
bool clocks_or_resets(const Stimulus& stimulus, Wire wire);
/// Whether it does anything to `wire`.
bool touches(const Stimulus& stimulus, Wire wire);

}  // namespace lcdsim::discovery
