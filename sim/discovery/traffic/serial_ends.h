// What may be at the other end of SCL and SDA, before the bus and the address are known.
#pragma once

#include <map>
#include <memory>

#include "models/ports/backpack.h"
#include "models/ports/i2c_target.h"
#include "sim/discovery/discovery.h"

namespace lcdsim::discovery {

class SerialEnds {
 public:
  explicit SerialEnds(const DiscoveryRequest& request);

  /// Whether the request leaves room for this bus.
  bool allows(Bus bus) const;
  /// The addresses of the module on `bus`; if it lacks the bus, those of every built-in module.
  std::vector<std::uint8_t> addresses(Bus bus) const;
  /// Whether the request says all that traffic could tell of the end of a wiring on this bus.
  bool is_settled(Bus bus) const;

  std::vector<Bus> i2c_buses;  ///< The likelier first.
  std::optional<Bus> given_bus;
  std::optional<BackpackPins> backpack;  ///< As given.
  std::optional<std::uint8_t> address;   ///< Likewise.

 private:
  std::optional<Module> module_;
};

/// The model's I2C target, but it answers every address that an LCD can have and not only the
/// first that is called: that may be a light sensor at 23h.
class AnyLcdTarget {
 public:
  explicit AnyLcdTarget(const SerialEnds& ends);

  /// Acts on one instant, and returns what happened. A read gets `to_send`.
  const std::vector<SerialEvent>& step(Time now, const Pins& pins, std::uint8_t to_send = 0xFF);
  bool pulls_sda() const { return target_.pulls_sda(); }

 private:
  I2cTarget fresh_;
  I2cTarget target_;
  std::vector<SerialEvent> events_;
};

/// Stands in for a backpack of any kind in a trial run, where a driver may read a register in order
/// to change one bit, or poll the busy flag. The module behind it is never busy.
class AnyBackpack {
 public:
  explicit AnyBackpack(const SerialEnds& ends);

  void step(Time now, const Pins& pins);
  bool pulls_sda() const { return target_.pulls_sda(); }

 private:
  struct Kind {
    Bus bus;
    BackpackPins pins;
  };
  using Chips = std::vector<std::shared_ptr<Backpack>>;  ///< One of each kind.

  std::uint8_t answer() const;

  AnyLcdTarget target_;
  std::vector<Kind> kinds_;
  std::map<std::uint8_t, Chips> chips_;
  std::uint8_t last_written_ = 0;  ///< A driver writes to a chip before it reads it.
};

}  // namespace lcdsim::discovery
