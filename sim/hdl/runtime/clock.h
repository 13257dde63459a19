// A clock of the fast engine, whose edges gather no rounding error.
#pragma once

#include <cstdint>

#include <lcdsim/units.h>

#include "sim/hdl/embedded/abi.h"

namespace lcdsim {

/// A clock on one bit of a model. It is low at time zero. Each edge is at the picosecond nearest to
/// its exact time, so that no error adds up.
class Clock {
 public:
  Clock(std::uint8_t* byte, int bit, Frequency frequency);

  Frequency frequency() const { return frequency_; }
  std::uint8_t* byte() const { return byte_; }
  std::uint8_t mask() const { return mask_; }

  /// How many edges it has had.
  std::uint64_t edges() const { return edges_; }
  /// The time of its edge number `edge`; the first rise is number 1.
  Time time_of(std::uint64_t edge) const;
  Time last_edge() const { return last_; }
  Time next_edge() const { return Time(times_.next); }
  const EdgeTimes& times() const { return times_; }
  /// How many more edges it has up to and at `time`.
  std::uint64_t edges_until(Time time) const;

  /// Makes the next edge.
  void toggle();
  /// Counts edges that were made for it.
  void pass(std::uint64_t count);

 private:
  std::uint8_t* byte_;
  std::uint8_t mask_;
  Frequency frequency_;
  std::uint64_t edges_ = 0;
  Time last_{};
  EdgeTimes times_{};
};

}  // namespace lcdsim
