// Holds a run on the fast engine against the reference engine, on another core, for what no
// reading of the sources can foresee. What it finds is remembered in the cache.
#pragma once

#include <atomic>
#include <chrono>
#include <future>
#include <memory>
#include <optional>
#include <string>

#include "sim/hdl/compile/cache.h"
#include "sim/hdl/design.h"
#include "sim/hdl/reference/transcript.h"

namespace lcdsim {

class CrossCheck {
 public:
  /// A check goes on beside the run. After the run it is waited for until it has compared so many
  /// clocks, or has taken so long.
  struct Effort {
    std::int64_t clocks = 0;
    std::chrono::milliseconds patience{};
  };

  struct Outcome {
    Time end{-1};           ///< They were compared at least this far; negative if not at all.
    bool is_spent = false;  ///< A longer run would be compared no further.
    std::string difference = {};
    std::string obstacle = {};  ///< Why the reference engine could not go on.
  };

  /// What an earlier check of this design has found. Empty if there is nothing.
  static std::string known_difference(const Design& design);

  CrossCheck(const Design& design, Sources sources, const Stimulus& stimulus, Effort effort);
  /// Gives up, unless finish() has been called.
  ~CrossCheck();

  /// Begins to check this new simulation of the design, and returns it. Call it once.
  std::unique_ptr<Simulation> follow(std::unique_ptr<Simulation> simulation);
  /// Call it once, when that simulation is gone.
  Outcome finish();

 private:
  enum class Phase : std::uint8_t { Running, Over, Abandoned };

  Outcome compare(Time period) const;
  /// Waits until the run is beyond `time`. Returns false if it never will be.
  bool await_run_beyond(Time time) const;

  Cache cache_;
  std::string difference_entry_;
  std::string agreement_entry_;
  Sources sources_;
  Effort effort_;
  Outcome remembered_;
  std::shared_ptr<Transcript> transcript_;
  std::atomic<Phase> phase_ = Phase::Running;
  std::future<Outcome> outcome_;  ///< The last member, so that its thread ends before the others.
};

}  // namespace lcdsim
