// The RW1063's own serial ports: I2C with control bytes, and SPI.
#pragma once

#include <optional>
#include <vector>

#include "models/ports/events.h"

namespace lcdsim {

/// The RW1063's framing of I2C bytes: control bytes that say what the payload is.
class ControlByteFraming {
 public:
  /// Returns the write that the event completes.
  std::optional<Transfer> take(const SerialEvent& event);

 private:
  static constexpr std::uint8_t kCo = 0x80;  ///< Another control byte follows one payload byte.
  static constexpr std::uint8_t kRs = 0x40;

  std::optional<std::uint8_t> control_;
};

/// The RW1063's 4-line SPI: SDA is sampled as SCL rises, MSB first, and RS with the last bit.
class SpiPort {
 public:
  /// Acts on one instant, and appends what happened. Returns the write that it completes.
  std::optional<Transfer> step(Time now, const Pins& before, const Pins& after,
                               std::vector<SerialEvent>& events);

 private:
  int bits_ = 0;
  std::uint8_t received_ = 0;
};

}  // namespace lcdsim
