// Everything that decides how a simulated module behaves.
#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include <lcdsim/lcd_options.h>

#include "models/base/pin_names.h"
#include "models/controller/start_state.h"
#include "models/module/corner.h"
#include "models/ports/backpack_pins.h"

namespace lcdsim {

struct LcdSetup {
  Corner corner;
  StartState start;
  bool drop_when_busy = false;
  std::array<Time, kPinCount> delays{};  ///< From the master to each pin.
  std::optional<std::uint8_t> i2c_address;
  BackpackPins backpack;
  /// The pins come from a recording, so DB and SDA already hold what the module drove. Otherwise
  /// they are the master's drive alone, Z where it lets go.
  bool recorded = false;
  std::optional<Frequency> sample_rate;  ///< Of a recording made by sampling.
};

/// Throws Error.
LcdSetup make_setup(const LcdOptions& options);

}  // namespace lcdsim
