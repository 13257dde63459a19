#include "sim/wiring/traffic/likeness.h"

#include <algorithm>
#include <initializer_list>
#include <string_view>

namespace lcdsim::discovery {
namespace {

constexpr unsigned kData = 0x100;
using Odds = std::array<double, 512>;

constexpr void set(Odds& odds, unsigned first, unsigned last, double bits) {
  for (unsigned symbol = first; symbol <= last; ++symbol) odds.at(symbol) = bits;
}
constexpr void set(Odds& odds, std::initializer_list<unsigned> instructions, double bits) {
  for (const unsigned instruction : instructions) odds.at(instruction) = bits;
}
constexpr void set(Odds& odds, std::string_view characters, double bits) {
  for (const char character : characters) odds.at(kData + static_cast<unsigned>(character)) = bits;
}

/// Estimates, from the datasheets' initialisation flows and the letters of English.
constexpr Odds make_odds() {
  Odds odds{};
  set(odds, 0x00, 0xFF, -3.5);
  set(odds, 0x80, 0xA7, -1.5);  // The addresses that two lines have,
  set(odds, 0xC0, 0xE7, -1.5);
  set(odds, 0x80, 0x8F, 0.5);  // and those that most modules show.
  set(odds, 0xC0, 0xCF, 0.5);
  set(odds, {0x03, 0x04, 0x05, 0x07, 0x0D, 0x10, 0x14, 0x1C, 0x20, 0x2C, 0x34, 0x3C, 0x3F}, 0.5);
  set(odds, {0x48, 0x50, 0x58, 0x60, 0x68, 0x70, 0x78}, 0);
  set(odds, {0x18, 0x40, 0x94, 0xD4}, 1.5);
  set(odds, {0x02, 0x08, 0x0E, 0x0F, 0x30, 0x32, 0x33}, 3);
  set(odds, {0x01, 0x06, 0x0C, 0x28, 0x38, 0x80, 0xC0}, 4.5);

  set(odds, kData, kData + 0xFF, -4);
  set(odds, kData, kData + 0x1F, -2.5);  // The glyphs of CGRAM.
  set(odds, kData + ' ', kData + '~', -2);
  set(odds, "!,-./:=JQXZjqxz", 0);
  set(odds, "BKVYbkvy23456789", 1);
  set(odds, "CDFGHMPUWcfgmpuw", 1.5);
  set(odds, "AEILNORSTdh01", 2.25);
  set(odds, "aeilnorst", 2.75);
  set(odds, " ", 4.5);
  return odds;
}
constexpr Odds kOdds = make_odds();

}  // namespace

void Likeness::add(bool is_data, std::uint8_t byte) {
  const unsigned symbol = byte + (is_data ? kData : 0);
  std::uint8_t& seen = seen_.at(symbol);
  if (seen == 0 && is_data && byte >= ' ' && byte <= '~') ++characters_;
  seen = static_cast<std::uint8_t>(std::min(seen + 1, 255));

  double bits = kOdds.at(symbol);
  if (is_data && in_cgram_) bits = byte <= 0x1F ? 0.5 : -3;
  if (!is_data && (byte >= 0x40 || byte <= 0x03)) in_cgram_ = (byte & 0xC0) == 0x40;
  // Alphabets and font tests count up.
  if (is_data && symbol == last_ + 1) bits = std::max(bits, 1.0);
  // Repeating a byte is no new evidence for it, or a stuck bus would look like a row of blanks.
  if (symbol == last_) bits = std::min(bits, 0.0);
  (is_data ? data_ : instructions_) +=
      bits > 0 ? bits / (seen * seen) * std::min<int>(seen, 4) : bits / seen;
  last_ = symbol;
  ++bytes_;
}

void Likeness::add_flaw() { data_ -= 12.0 / (2 + flaws_++); }

}  // namespace lcdsim::discovery
