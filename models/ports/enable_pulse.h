// What counts as a pulse of E, for the port and for the checks alike.
#pragma once

#include <cstdint>
#include <optional>

#include "models/lcd_setup.h"

namespace lcdsim {

/// Follows one controller's E.
class EnablePulse {
 public:
  enum class Step : std::uint8_t {
    None,
    Rise,
    Within,  ///< E stays high after a rise that was seen.
    Fall,    ///< The controller takes the bus.
    Lost,    ///< E goes from high to X or Z, and nothing is taken.
  };

  EnablePulse(const LcdSetup& setup, const StartState& start, int index);

  /// Acts on one instant. In the first, `before` is the same as `after`.
  Step step(Time now, const Pins& before, const Pins& after);

 private:
  bool first_fall_writes(Time now, const Pins& before, const Pins& after) const;

  Pin enable_;
  PinMask db_;
  Time first_values_until_;
  Time reset_may_last_until_;  ///< In a recording, which does not say when the reset ends.
  bool may_start_high_;
  bool begun_ = false;
  bool in_pulse_ = false;
};

}  // namespace lcdsim
