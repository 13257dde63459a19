// The interface to a source that runs: it can be started again, run to a time and answered.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <lcdsim/error.h>

#include "models/base/code_line.h"
#include "sim/source/rule_check.h"
#include "sim/source/signal.h"
#include "sim/source/stimulus.h"

namespace lcdsim {

/// A VCD of the design's own signals. The engine must have been built to trace.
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
  /// A verdict will rest on it, so the engine may have it checked. See Engine::reconsider().
  bool is_judged = false;
  /// Simulation::last_mover() is to give the callers too.
  bool follows_calls = false;
};

/// Which simulator runs a design, and why.
struct Provenance {
  std::string engine;  ///< Empty for a source that has only one.
  std::string reason;
  /// Where the user has asked for both: the other one gives the same pins up to this time.
  std::optional<Time> confirmed = {};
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
  virtual ~Simulation() = default;

  virtual void watch(PortBits bits) = 0;
  virtual void unwatch(PortBits bits) = 0;
  /// Runs all that happens up to and at `limit`, unless a watched bit changes before.
  virtual Stop run_until(Time limit) = 0;
  virtual Time now() const = 0;
  /// The stimulus's clocks, and then those of the design's oscillators and PLLs.
  virtual std::vector<Frequency> clocks() const = 0;

  /// The level on the wires, in four states.
  virtual SignalValue read(PortBits bits) = 0;
  /// Sets an input, or what the design hears on an inout that it lets float, from now() on.
  virtual void set(PortBits bits, std::uint64_t value) = 0;

  /// What the user should know of the run so far, a line each.
  virtual std::vector<std::string> notes() const { return {}; }
  /// The code that last changed a watched bit, if the engine runs code.
  virtual CallChain last_mover() const { return {}; }
};

/// A user's design, ready to run.
class Engine {
 public:
  virtual ~Engine() = default;

  virtual const std::string& top() const = 0;
  /// The top module's ports, and then the taps, whose direction is unknown. `net` is the index.
  virtual const std::vector<Signal>& ports() const = 0;
  /// Whether it can run with no clock input: it has an oscillator primitive or `#` delays.
  virtual bool keeps_time() const = 0;
  /// Whether it is a program on a CPU, which has cycles and lines of code but no top module.
  virtual bool runs_code() const { return false; }
  /// Every file that was read, included ones too.
  virtual const std::vector<std::filesystem::path>& files() const = 0;
  /// What was assumed to build it, a line each.
  virtual const std::vector<std::string>& notes() const = 0;
  /// What it can tell of rules from the design itself. `enables` are the bits that drive E and E2.
  virtual std::vector<RuleCheck> checks(const std::vector<PortBits>& /*enables*/) const {
    return {};
  }
  /// How many times slower it is than the fast engine, roughly. Whoever chooses how many clocks to
  /// run divides by it.
  virtual int slowness() const { return 1; }
  virtual Provenance provenance() const { return {}; }

  /// A new instance at time zero. The engine must outlive it. Throws Error.
  virtual std::unique_ptr<Simulation> start(const Stimulus& stimulus,
                                            SimulationOptions options = {}) const = 0;
  /// Call it when the last judged simulation is gone, or with the failure that ended the work.
  /// Returns whether another simulator has taken over, and all is to be done again.
  virtual bool reconsider(const Error* /*failure*/) { return false; }
};

}  // namespace lcdsim
