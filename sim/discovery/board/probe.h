#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "sim/discovery/finder.h"
#include "sim/discovery/traffic/i2c_listener.h"
#include "sim/source/engine.h"

namespace lcdsim::discovery {

/// A trial run of a design with no module and no checks. It answers just enough to keep a driver
/// going: DB reads as "not busy", and an LCD's I2C address is acknowledged.
class Probe {
 public:
  Probe(const Engine& design, const Finder& finder, const Stimulus& stimulus);

  /// Runs on to `limit`, or until a line that could be a pin has moved. Returns whether one has.
  bool step(Time limit);
  /// Runs on to `limit` or until the sighting is final, and further while its traffic goes on.
  const Sighting& watch(Time limit);

  const Sighting& sighting() const { return sighting_; }
  const Activity& activity() const { return activity_; }
  Time now() const { return now_; }
  /// Nothing more will happen: the design is at rest, has finished or has failed.
  bool over() const { return !simulation_; }

 private:
  struct Responder {
    std::size_t scl = 0;
    std::size_t sda = 0;
    I2cListener listener = {};
  };

  void read_ports();
  void answer();
  void drop_clocks();

  const Signals& ports_;
  const Finder& finder_;
  Activity activity_;
  std::unique_ptr<Simulation> simulation_;
  std::vector<Responder> responders_;
  std::vector<bool> watched_;        ///< By line.
  std::vector<SignalValue> values_;  ///< By port.
  std::vector<std::optional<bool>>
      heard_;  ///< By line: the level that was last given to the design.
  Sighting sighting_;
  Time now_{};
  bool stale_ = false;
};

}  // namespace lcdsim::discovery
