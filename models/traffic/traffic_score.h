// Tells what a driver sends to a character LCD from other bytes.
#pragma once

#include <array>
#include <cstdint>

namespace lcdsim {

/// How much a stream of written bytes is like what drivers send to an LCD. The measure is the
/// log-odds, in bits, of that against noise: a usual instruction adds about four, a letter two,
/// and an odd byte takes three away. 38h 0Ch 01h "Hi" scores 28. Timing has no part in it.
class TrafficScore {
 public:
  void add(bool is_data, std::uint8_t byte);
  /// Half a byte, a floating bus or the like.
  void add_flaw();

  double bits() const { return instruction_bits_ + data_bits_; }
  /// The share of the instructions, which no language of the text can spoil.
  double instruction_bits() const { return instruction_bits_; }
  int bytes() const { return bytes_; }
  int distinct_characters() const { return characters_; }
  /// Whether it opens with a function set, a display on, and a clear or entry mode.
  bool initialises() const;

  /// So little that the rest of the stream need not be read.
  bool hopeless() const;
  /// Enough to prefer one named pin to another, or one level of an input.
  bool plausible() const;
  /// More than the best of the wirings of eight unrelated lines comes to by chance. With more
  /// wirings to choose from, chance does better by `doubt` bits.
  bool convincing(double doubt) const;

 private:
  double odds_of(unsigned symbol);
  void follow_initialisation(unsigned symbol);

  std::array<std::uint8_t, 512> seen_{};
  double instruction_bits_ = 0;
  double data_bits_ = 0;
  int bytes_ = 0;
  int odd_bytes_ = 0;
  int flaws_ = 0;
  int characters_ = 0;
  unsigned last_ = 0;
  unsigned steps_ = 0;        ///< The steps of an initialisation that the stream has begun with.
  bool places_text_ = false;  ///< It has set an address, cleared or gone home.
  bool in_cgram_ = false;
  bool in_second_table_ = false;  ///< Of an ST7032.
};

/// Whether a code is the same character in ASCII and, but for two, in the LCD's ROM.
constexpr bool is_ascii_text(std::uint8_t code) { return code >= ' ' && code <= '~'; }

}  // namespace lcdsim
