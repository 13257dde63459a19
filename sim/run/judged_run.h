#pragma once

#include <filesystem>
#include <memory>
#include <optional>

#include "sim/discovery/discovery.h"
#include "sim/output/outputs.h"
#include "sim/run/progress.h"
#include "sim/run/traffic_watch.h"
#include "tb/judge.h"

namespace lcdsim {

class Cosimulation;

/// How a design is to be run.
struct RunOptions {
  std::optional<Time> duration;
  std::optional<int> seed;
};

/// One judged run of a design under one hookup.
class JudgedRun {
 public:
  /// The design must outlive it. Throws Error.
  JudgedRun(const Engine& design, Discovery hookup, const Arguments& arguments, RunOptions options);

  /// Runs it to its end, with `outputs` following. Throws Error if the design fails.
  Result run(Outputs& outputs, Progress& progress);

  const Discovery& hookup() const { return hookup_; }
  bool wrote_text() const { return traffic_.wrote_text(); }

  /// Runs it again to record the design's own signals: in `window` or, with none, around the
  /// changes of the pins. Returns what the user should know of the gaps, if there are any.
  std::optional<std::string> trace(const std::filesystem::path& file,
                                   std::optional<TimeWindow> window, Time end) const;

 private:
  /// Returns why it stopped, unless the user knows.
  std::optional<std::string> advance(Cosimulation& both, Progress& progress);
  Subject describe() const;

  const Engine& design_;
  Discovery hookup_;
  RunOptions options_;
  TrafficWatch traffic_;
  std::shared_ptr<Lcd> lcd_;
  Judge judge_;
  bool expects_screen_;
  std::vector<Frequency> clocks_;
  bool ending_ = false;  ///< Only the end of a redraw is awaited.
};

}  // namespace lcdsim
