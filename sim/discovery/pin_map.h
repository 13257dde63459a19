// Turns the values of signals into the levels of lines and of the module's pins.
#pragma once

#include "sim/discovery/wiring.h"

namespace lcdsim {

/// The present level of some lines, kept from the changes of their signals.
class Levels {
 public:
  Levels(Lines lines, const Signals& signals);

  /// The nets whose changes matter, each once. A design's inputs are not among them.
  const std::vector<std::uint32_t>& nets() const { return nets_; }
  /// Returns the lines that the change may have moved. A change of any other net is ignored.
  const std::vector<std::size_t>& apply(const SignalChange& change);
  /// X until the line's signals have a value. Where the master lets go: Z, or what a recording
  /// shows on the line's separate input.
  Logic operator[](std::size_t line) const;

 private:
  struct Net {
    SignalValue value{~0ULL, ~0ULL};
    std::vector<std::size_t> lines;
  };

  Logic level(Wire wire) const;

  std::vector<std::uint32_t> nets_;
  std::vector<Net> values_;  ///< One for each of nets_, and a last for all others.
  Lines lines_;              ///< Each Wire::signal is a place in values_.
};

/// The same for the pins of a wiring.
class PinMap {
 public:
  PinMap(const Wiring& wiring, const Signals& signals);

  const std::vector<std::uint32_t>& nets() const { return levels_.nets(); }
  void apply(const SignalChange& change);
  Pins pins() const { return pins_; }

 private:
  std::vector<Pin> wired_;
  Levels levels_;
  Pins pins_;
};

/// The input or inout on which a design hears a line, if it has one.
std::optional<Wire> listener(const Line& line, const Signals& ports);
inline std::optional<Wire> listener(const Wiring& wiring, Pin pin, const Signals& ports) {
  return listener(wiring[pin], ports);
}

}  // namespace lcdsim
