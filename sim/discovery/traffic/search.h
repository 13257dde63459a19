// Step 3, traffic: scores the bytes that each wiring of each candidate would give the module.
#pragma once

#include "models/traffic/traffic_score.h"
#include "sim/discovery/names/candidate.h"
#include "sim/discovery/traffic/serial_ends.h"
#include "sim/discovery/traffic/traces.h"

namespace lcdsim::discovery {

/// A wiring, and how the traffic looks through it.
struct Match {
  const Candidate* candidate = nullptr;
  Wiring wiring = {};
  TrafficScore traffic = {};
  double bonus = 0;     ///< For its names and for the order of its lines.
  double luck = 0;      ///< What chance alone may have added to the traffic's score.
  Time first_letter{};  ///< When RS is first high for a write; zero if it never is.

  double score() const { return traffic.bits() + bonus; }
  bool convincing() const { return traffic.convincing(luck); }
};
using Matches = std::vector<Match>;

/// What a search works on.
struct Traffic {
  const Traces& traces;
  std::size_t spare_lines;  ///< So many of the first traces can fill an open role.
  const SerialEnds& ends;
  bool has_two_enables;
};

struct Ranking {
  std::optional<Match> best;
  std::optional<Wiring> rival;  ///< Another that may as well be right, and is not the same.
  bool final = false;           ///< Watching longer would not change it.

  TrafficScore traffic() const { return best ? best->traffic : TrafficScore{}; }
};

/// Searches under each candidate, and weighs what is found.
Ranking rank_wirings(const std::vector<Candidate>& candidates, const Traffic& traffic);

struct LineOption {
  LineId line = 0;
  double bonus = 0;
  const Option* named = nullptr;
};
/// The named lines of a one-line role and, if it is open, every spare line that moved.
std::vector<LineOption> line_options(const Options& options, const Traffic& traffic);

/// For each line that can be E, its best wirings.
Matches search_parallel(const Candidate& candidate, const Traffic& traffic);
Matches search_spi(const Candidate& candidate, const Traffic& traffic);
/// Each pair of lines on which an LCD's address is called, as each kind of chip.
Matches search_i2c(const Candidate& candidate, const Traffic& traffic);

}  // namespace lcdsim::discovery
