#pragma once

#include <array>
#include <cstdint>

namespace lcdsim::discovery {

/// How much a stream of written bytes is like what drivers send to an LCD. The measure is the
/// log-odds, in bits, of that against noise: a usual instruction adds about four, a letter two,
/// and an odd byte takes three away. Timing has no part in it, so a fault of timing cannot move
/// the choice of pins.
class Likeness {
 public:
  void add(bool is_data, std::uint8_t byte);
  /// Half a byte, a floating bus or the like.
  void add_flaw();

  double bits() const { return instructions_ + data_; }
  int bytes() const { return bytes_; }
  int distinct_characters() const { return characters_; }

  /// Enough to prefer one named pin to another, or one level of an input.
  bool plausible() const { return bits() >= 10; }
  /// More than the best of thousands of wirings of unrelated signals comes to by chance.
  bool convincing() const {
    return characters_ >= 1 &&
           ((bits() >= 24 && instructions_ >= 8) || (bits() >= 60 && instructions_ > 0));
  }
  /// So little that the rest of the stream need not be read.
  bool hopeless() const { return bits() < -40; }
  /// So much that watching longer would not change the choice.
  bool overwhelming() const { return convincing() && bits() >= 75; }

 private:
  std::array<std::uint8_t, 512> seen_{};
  double instructions_ = 0;
  double data_ = 0;
  int bytes_ = 0;
  int flaws_ = 0;
  int characters_ = 0;
  unsigned last_ = 0;
  bool in_cgram_ = false;
};

}  // namespace lcdsim::discovery
