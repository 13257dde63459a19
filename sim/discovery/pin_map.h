#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "sim/discovery/levels.h"
#include "sim/discovery/wiring.h"

namespace lcdsim {

/// Turns the values of signals into the levels of the module's pins. A wired pin is X until its
/// signals have a value.
class PinMap {
 public:
  PinMap(const Wiring& wiring, const Signals& signals);

  /// The nets whose changes matter, each once. A design's inputs are not among them.
  const std::vector<std::uint32_t>& nets() const { return levels_.nets(); }
  /// A change of any other net is ignored.
  void apply(const SignalChange& change);
  /// What the master drives. Where it lets go: Z, or what a recording shows on a separate input.
  Pins pins() const { return pins_; }

 private:
  std::vector<Pin> wired_;
  Levels levels_;
  Pins pins_;
};

/// The input or inout on which a design hears a line, if it has one.
std::optional<Wire> listener(const Connection& line, const Signals& ports);
inline std::optional<Wire> listener(const Wiring& wiring, Pin pin, const Signals& ports) {
  return listener(wiring[pin], ports);
}

}  // namespace lcdsim
