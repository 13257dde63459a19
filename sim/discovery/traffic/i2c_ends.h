// What may be at the other end of SCL and SDA, before the bus and the address are known.
#pragma once

#include "models/ports/i2c_target.h"
#include "sim/discovery/discovery.h"

namespace lcdsim::discovery {

class I2cEnds {
 public:
  explicit I2cEnds(const DiscoveryRequest& request);

  /// The addresses of the module on `bus`; if it lacks the bus, those of every built-in module.
  std::vector<std::uint8_t> addresses(Bus bus) const;

  std::vector<Bus> buses;  ///< The likelier first.
  BackpackPins backpack;

 private:
  std::optional<Module> module_;
};

/// The model's I2C target, but it answers every address that an LCD can have and not only the
/// first that is called: that may be a light sensor at 23h. It reads back as a PCF8574 does, since
/// a driver may probe for one before it starts.
class AnyLcdTarget {
 public:
  explicit AnyLcdTarget(const I2cEnds& ends);

  /// Acts on one instant, and returns what happened.
  const std::vector<SerialEvent>& step(Time now, const Pins& pins);
  bool pulls_sda() const { return target_.pulls_sda(); }

 private:
  I2cTarget fresh_;
  I2cTarget target_;
  std::vector<SerialEvent> events_;
  std::optional<BackpackPins> backpack_;  ///< Unless the bus is known to be another.
  std::uint8_t answer_ = 0xFF;
};

}  // namespace lcdsim::discovery
