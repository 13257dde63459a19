#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "sim/discovery/wiring.h"

namespace lcdsim {

/// The present level of some lines, kept from the changes of their signals.
class Levels {
 public:
  Levels(const std::vector<Connection>& lines, const Signals& signals);

  /// The nets whose changes matter, each once. A design's inputs are not among them.
  const std::vector<std::uint32_t>& nets() const { return nets_; }
  /// Returns the lines that the change may have moved.
  const std::vector<std::size_t>& apply(const SignalChange& change);
  /// X until the line's signals have a value. Where the master lets go: Z, or what a recording
  /// shows on the line's separate input.
  Logic operator[](std::size_t line) const;

 private:
  struct Net {
    SignalValue value{~0ULL, ~0ULL};
    std::vector<std::size_t> lines;
  };

  Logic level(Wire tap) const;

  std::vector<std::uint32_t> nets_;
  std::vector<Net> values_;       ///< One for each of nets_, and a last for all others.
  std::vector<Connection> taps_;  ///< The lines, each Wire::signal being a place in values_.
};

}  // namespace lcdsim
