// Compares two engines pin for pin: one's simulation is written down, and the other's is given the
// same inputs at the same times. So whatever answered the first need not run again.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "sim/source/engine.h"

namespace lcdsim {

/// What was done to a simulation, and what its watched bits did.
struct Transcript {
  struct Entry {
    enum class Kind : std::uint8_t { Set, Level, Unwatch };
    Time time{};
    Kind kind = Kind::Set;
    PortBits bits;
    SignalValue value;
  };

  std::vector<Signal> ports;
  Stimulus stimulus;
  std::vector<Frequency> clocks;
  std::vector<Entry> entries;
  Time end{};  ///< It is whole up to and at this time.
};

/// A simulation of `engine` that fills `transcript`, until that holds some megabytes.
std::unique_ptr<Simulation> start_transcribed(const Engine& engine, const Stimulus& stimulus,
                                              SimulationOptions options,
                                              std::shared_ptr<Transcript> transcript);

struct Replay {
  std::string difference;  ///< The first one. Empty if there is none.
  Time end{};              ///< How far the engines were compared.
  int changes = 0;         ///< The instants after time zero at which known levels moved alike.
};

/// Plays the fast engine's transcript to the reference engine, up to `limit`. An X there matches
/// any level, since the fast engine has none. Throws Error if the simulation fails.
Replay replay(const Transcript& transcript, const Engine& reference, Time limit = Time::max());

}  // namespace lcdsim
