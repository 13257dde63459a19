// How long a run goes on when the user does not say, and the design does not end or come to rest.
#pragma once

#include <optional>
#include <string>

#include "models/base/quantities.h"
#include "sim/run/simulate/traffic_watch.h"
#include "sim/source/stimulus.h"

namespace lcdsim {

class RunLength {
 public:
  /// `clock` is the fastest one. A slow design costs little to simulate, and so gets more time.
  /// `slowness` is the engine's; a slow one gets less.
  RunLength(const TrafficWatch& traffic, const Stimulus& stimulus, std::optional<Frequency> clock,
            int slowness);

  /// When to stop unless new traffic comes first. While `expecting` a screen, that is the cap.
  Time deadline(bool expecting) const;
  /// Whether the design has sent nothing for much longer than it ever paused.
  bool is_silent(Time now) const;
  /// Whether it has sent only repeats for as long.
  bool is_repeating(Time now) const { return repeats() && now >= settled_at(); }
  /// Whether the engine is so slow that a usual pause is not waited out.
  bool is_hurried() const;
  /// Why it stopped at that deadline, and what to do to see more.
  std::string explain(Time now) const;
  /// How long to wait beyond the deadline for a redraw to end.
  static constexpr Time kLongestRedraw = std::chrono::milliseconds(500);

 private:
  Time cap() const;
  Time silence() const;
  /// The last new transfer or change of an input.
  Time last_news() const;
  /// Whether old transfers have gone on well beyond that.
  bool repeats() const;
  Time settled_at() const;

  const TrafficWatch& traffic_;
  Time last_drive_{};
  Time cheap_{};                   ///< What can be simulated in a moment.
  Time affordable_ = kLatestTime;  ///< What a slow engine simulates in a few seconds.
};

}  // namespace lcdsim
