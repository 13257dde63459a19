#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "sim/discovery/traffic/likeness.h"

namespace lcdsim::discovery {

/// The lines of a Sample that are DB, from the lowest up.
using DbLines = std::vector<int>;

/// Up to 64 lines, a bit each, as they stood when E fell.
struct Sample {
  std::uint64_t high = 0;
  std::uint64_t floating = 0;

  unsigned value_on(const DbLines& db) const;
  bool operator==(const Sample& other) const {
    return high == other.high && floating == other.floating;
  }
};

/// The writes among some pulses of E, once it is said which lines are RS and R/W.
class Strobes {
 public:
  struct Write {
    Sample sample;
    bool is_data = false;
  };

  Strobes(const std::vector<Sample>& samples, int rs, std::optional<int> rw);

  const std::vector<Write>& writes() const { return writes_; }

  /// With each pulse a byte on eight lines, or a nibble on four.
  Likeness likeness(const DbLines& db) const;

 private:
  void pair_nibbles();

  std::vector<Write> writes_;
  std::vector<std::size_t> first_halves_;
  int lone_nibbles_ = 0;
};

}  // namespace lcdsim::discovery
