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

  /// So little that the rest of the stream need not be read.
  bool hopeless() const { return bits() < -40; }
  /// Enough to prefer one named pin to another, or one level of an input.
  bool plausible() const { return bits() >= 10; }
  /// More than the best of the wirings of eight unrelated lines comes to by chance. With more
  /// wirings to choose from, chance does better by `doubt` bits.
  bool convincing(double doubt) const;

 private:
  double odds_of(unsigned symbol);
  void follow_initialisation(unsigned symbol);

  std::array<std::uint8_t, 512> seen_{};
  double instructions_ = 0;
  double data_ = 0;
  int bytes_ = 0;
  int odd_bytes_ = 0;
  int flaws_ = 0;
  int characters_ = 0;
  unsigned last_ = 0;
  unsigned steps_ = 0;        ///< The steps of an initialisation that the stream has begun with.
  bool places_text_ = false;  ///< It has set an address, cleared or gone home.
  bool in_cgram_ = false;
};

}  // namespace lcdsim::discovery
