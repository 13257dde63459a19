// What stands around a design on the reference engine, in terms that suit either language.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "sim/source/signal.h"
#include "sim/source/stimulus.h"

namespace lcdsim::reference {

/// An lcdsim_clock of a vendor's primitive.
struct InnerClock {
  std::string path;
  Frequency frequency;
};

/// The top of a simulation. It makes the clocks, and has a signal for the level of each port and
/// one for what the design hears on it. One with no ports only serves to ask about the design.
struct Bench {
  std::vector<Signal> ports;       ///< Without the taps.
  std::vector<std::string> heard;  ///< For each, its bits at time zero, the leftmost first.
  std::vector<ClockInput> clocks;
  std::vector<InnerClock> inner_clocks;
  std::optional<int> seed;

  /// Those of the clocks, and then of the inner clocks.
  std::vector<Frequency> frequencies() const;
  /// The index of the clock that is on a bit of a port.
  std::optional<std::size_t> clock_on(std::size_t port, int offset) const;
  bool has_clock(std::size_t port) const;
  /// Whether a port is set through a signal of its own, and not at its level.
  bool hears_apart(std::size_t port) const;
};

std::string level_name(std::size_t port);
std::string heard_name(std::size_t port);
/// The path of something in the bench.
std::string in_bench(const std::string& name);

/// The times between a clock's edges, such that each edge is at the picosecond nearest to its exact
/// time. With `sum` at `divisor / 2` to begin with, each is `whole + (sum + fraction) / divisor`,
/// and `sum` then becomes the remainder.
struct HalfPeriods {
  explicit HalfPeriods(Frequency frequency);

  /// Those of whole periods after which they repeat, if they are few enough to be written out.
  /// That is faster to simulate than the sum.
  std::optional<std::vector<std::int64_t>> cycle() const;

  std::int64_t whole = 0;
  std::int64_t fraction = 0;
  std::int64_t divisor = 1;
};

}  // namespace lcdsim::reference
