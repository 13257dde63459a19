// A run of a design with no module and no checks, to see what its outputs do. It answers just
// enough to keep a driver going: DB reads as "not busy", and an LCD's I2C address is acknowledged.
#pragma once

#include "sim/discovery/pin_finder.h"

namespace lcdsim::discovery {

class TrialRun {
 public:
  /// The design and the finder must outlive it.
  TrialRun(const Engine& design, const PinFinder& finder, const Stimulus& stimulus);

  /// Runs on to `limit`, or until a line that could be a pin has moved. Returns whether one has.
  bool step(Time limit);
  /// Runs on to `limit` or until the ranking is final, and further while its traffic goes on.
  const Ranking& watch(Time limit);

  const Ranking& ranking() const { return ranking_; }
  const Traces& traces() const { return traces_; }
  Time now() const { return now_; }
  /// Nothing more will happen: the design is at rest, has finished or has failed.
  bool over() const { return !simulation_; }
  /// Empty unless it has failed.
  const std::string& failure() const { return failure_; }

 private:
  struct Responder {
    LineId scl;
    LineId sda;
    AnyBackpack target;
  };

  /// A line's part in I2C.
  struct Answered {
    std::vector<std::size_t> responders;  ///< Those that have it as SCL or SDA.
    Logic level = Logic::X;               ///< At their last step.
    int pulls = 0;                        ///< How many of them pull it low.
  };

  void read_ports();
  void step_responders();
  void answer();
  std::vector<LineId> released_together() const;

  const Signals& ports_;
  const PinFinder& finder_;
  Traces traces_;
  std::unique_ptr<Simulation> simulation_;
  std::vector<Responder> responders_;
  std::vector<LineId> watched_;
  std::vector<Answered> answered_;          ///< By line.
  std::vector<std::optional<bool>> heard_;  ///< By line: the level last given to the design.
  Ranking ranking_;
  Time now_{};
  std::string failure_;
};

}  // namespace lcdsim::discovery
