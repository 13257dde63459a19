// The state in which a run finds the controller.
#pragma once

#include <cstdint>
#include <optional>

#include <lcdsim/units.h>

namespace lcdsim {

struct StartState {
  enum class Kind : std::uint8_t {
    Cold,       ///< As after its own power-on reset.
    Warm,       ///< In use and full of old text, by a master that has just been reset.
    MidStream,  ///< In use, holding nobody knows what: a capture with no initialisation.
  };

  Kind kind = Kind::Cold;
  std::optional<Time> power_on = Time{};  ///< When the supply came up, if that is known.

  // A cold controller ignores these four.
  bool four_bit = false;
  bool between_nibbles = false;  ///< The first pulse is the second half of a byte.
  bool two_lines = true;
  bool clearing = false;  ///< A clear began at time zero.

  /// Until then a simulated master's pins are only taking their first values, as it enters or
  /// leaves its reset: an E that was high from the start makes no transfer by falling.
  Time first_values_until = std::chrono::microseconds(10);
};

}  // namespace lcdsim
