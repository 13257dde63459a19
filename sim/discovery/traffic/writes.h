// Makes bytes of the pulses of E, for any choice of lines as DB. The model's port cannot: it needs
// to know the width of the bus and the phase of the nibbles, which are what is sought.
#pragma once

#include "models/traffic/traffic_score.h"
#include "sim/discovery/traffic/traces.h"

namespace lcdsim::discovery {

/// The lines that are DB, from the lowest up.
using DbLines = std::vector<LineId>;

/// The lines as they stood when E fell.
struct Pulse {
  Time time{};
  std::vector<Logic> levels;  ///< By LineId.

  bool is_high(LineId line) const { return levels[line] == Logic::High; }
  bool operator==(const Pulse& other) const { return levels == other.levels; }
  bool floats_on(const DbLines& db) const;
  unsigned value_on(const DbLines& db) const;
};
using Pulses = std::vector<Pulse>;

/// The writes among some pulses, which must outlive it.
class Writes {
 public:
  Writes(const Pulses& pulses, LineId rs, std::optional<LineId> rw);

  /// With each pulse a byte on eight lines, or a nibble on four.
  TrafficScore score(const DbLines& db) const;
  Time first_letter() const;
  /// How often RS changes after half a byte, if the pulses are nibbles.
  int lone_nibbles() const { return lone_nibbles_; }
  /// The best order of exactly eight lines and its nearest rivals, if the first write can be a
  /// function set. Without that to start from, or with a line to spare, some order spells anything.
  std::vector<DbLines> unscramble(DbLines lines) const;

 private:
  bool is_data(std::size_t write) const { return writes_[write]->is_high(rs_); }
  void pair_nibbles();

  LineId rs_;
  std::vector<const Pulse*> writes_;
  std::vector<std::size_t> first_halves_;
  int lone_nibbles_ = 0;
};

}  // namespace lcdsim::discovery
