#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "sim/design/design.h"
#include "sim/design/stimulus.h"

namespace lcdsim {

/// A VCD of the design's own signals. The design must have been built as `traced`.
struct TraceRequest {
  std::filesystem::path file;
  /// The stretches of time to record, ends included, in order and apart.
  std::vector<std::pair<Time, Time>> windows;
};

struct SimulationOptions {
  /// Registers that nothing initialises start at random values from this seed, and not at 0.
  std::optional<int> seed;
  /// Hears what the design prints.
  std::function<void(std::string_view)> print;
  std::optional<TraceRequest> trace;
};

/// Why Simulation::run_until() returned.
enum class Stop : std::uint8_t {
  Reached,
  Moved,     ///< A watched bit changed at now().
  AtRest,    ///< It reached the time, and no watched bit will ever change unless set() is called.
  Finished,  ///< $finish or $stop, at now().
};

/// One instance of a design with its clocks and inputs, from time zero. It needs no SystemC.
/// A hang, crash, combinational loop or $fatal throws Error.
class Simulation {
 public:
  Simulation(const Design& design, const Stimulus& stimulus, SimulationOptions options = {});
  ~Simulation();

  void watch(PortBits bits);
  void unwatch(PortBits bits);
  /// Runs all that happens up to and at `limit`, unless a watched bit changes before.
  Stop run_until(Time limit);
  Time now() const;
  /// The stimulus's clocks, and then those of the design's oscillators and PLLs.
  std::vector<Frequency> clocks() const;

  /// The level on the wires, and which of them float: a Z has `unknown` set.
  SignalValue read(PortBits bits) const;
  /// Sets an input, or what the design hears on an inout that it lets float, from now() on.
  void set(PortBits bits, std::uint64_t value);

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace lcdsim
