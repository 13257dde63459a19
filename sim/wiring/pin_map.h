#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "sim/wiring/wiring.h"

namespace lcdsim {

/// Turns the values of signals into the levels of the module's pins. A wired pin is X until its
/// signals have a value.
class PinMap {
 public:
  PinMap(const Wiring& wiring, const Signals& signals);

  /// The nets whose changes matter, each once.
  const std::vector<std::uint32_t>& nets() const { return nets_; }
  /// A change of any other net is ignored.
  void apply(const SignalChange& change);
  /// What the master drives, Z where it lets go. A pin with a separate input takes that input's
  /// level there instead, if a recording has given it one.
  Pins pins() const;

 private:
  /// A bit of one of values_.
  struct Tap {
    std::size_t slot = 0;
    int offset = 0;
  };
  struct Pad {
    Pin pin = Pin::E;
    std::optional<Tap> out;
    std::optional<Tap> enable;
    std::optional<Tap> in;
    bool enable_low = false;
  };

  Logic level(Tap tap) const;
  Logic driven(const Pad& pad, const Pins& so_far) const;

  std::vector<std::uint32_t> nets_;
  std::vector<std::optional<SignalValue>> values_;
  std::vector<Pad> pads_;
};

/// The input or inout on which a design hears `pin`, if it has one.
std::optional<Wire> listener(const Wiring& wiring, Pin pin, const Signals& ports);

}  // namespace lcdsim
