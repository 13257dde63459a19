#include "sim/discovery/traffic/likeness.h"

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

constexpr unsigned kFunctionSet = 1;
constexpr unsigned kDisplayOn = 2;
constexpr unsigned kClearOrEntry = 4;
constexpr unsigned kInitialised = kFunctionSet | kDisplayOn | kClearOrEntry;

unsigned step_of(unsigned symbol) {
  if (symbol >= 0x20 && symbol <= 0x3F) return kFunctionSet;
  if (symbol >= 0x0C && symbol <= 0x0F) return kDisplayOn;
  return symbol == 0x01 || symbol == 0x06 ? kClearOrEntry : 0;
}

}  // namespace

void Likeness::add(bool is_data, std::uint8_t byte) {
  const unsigned symbol = byte + (is_data ? kData : 0);
  std::uint8_t& seen = seen_.at(symbol);
  if (seen == 0 && is_data && byte >= ' ' && byte <= '~') ++characters_;
  seen = static_cast<std::uint8_t>(std::min(seen + 1, 255));

  const double odds = odds_of(symbol);
  // A byte says less each time, or a short loop of junk would add up to any score.
  (is_data ? data_ : instructions_) += odds / seen * (odds > 0 ? std::min(1.0, 4.0 / seen) : 1);
  follow_initialisation(symbol);
  places_text_ = places_text_ || (!is_data && odds > 0 && (byte >= 0x80 || byte <= 0x02));
  last_ = symbol;
  ++bytes_;
}

double Likeness::odds_of(unsigned symbol) {
  const bool is_data = symbol >= kData;
  if (!is_data && (symbol >= 0x40 || symbol <= 0x03)) in_cgram_ = (symbol & 0xC0) == 0x40;
  const bool is_row = is_data && in_cgram_;
  double odds = kOdds.at(symbol);
  if (is_row) odds = symbol < kData + 0x20 ? 0.25 : -3;
  // Alphabets and font tests count up.
  if (is_data && !is_row && symbol == last_ + 1) odds = std::max(odds, 1.0);

  const bool repeated = symbol == last_;
  const bool often_repeated = is_row || symbol == kData + ' ' || step_of(symbol) == kFunctionSet;
  if (odds < -1.5 || (repeated && !often_repeated)) ++odd_bytes_;
  // Repeating a byte is no evidence for it, or a stuck bus would look like a row of blanks.
  return repeated ? std::min(odds, 0.0) : odds;
}

/// The order of a proper start is evidence beyond that of its bytes.
void Likeness::follow_initialisation(unsigned symbol) {
  if (steps_ == kInitialised || bytes_ > 12 || odd_bytes_ > 1 || characters_ != 0) return;
  const unsigned step = step_of(symbol);
  if (kOdds.at(symbol) > 0 && (steps_ != 0 || step == kFunctionSet)) steps_ |= step;
  if (steps_ == kInitialised) instructions_ += 10;
}

void Likeness::add_flaw() {
  data_ -= 12.0 / (2 + flaws_++);
  ++odd_bytes_;
}

bool Likeness::convincing(double doubt) const {
  // Slow or sparse lines make many bytes that score, such as 01, 80 and a blank, but as many
  // others.
  const int odd_at_most = steps_ == kInitialised ? bytes_ / 2 : bytes_ / 7;
  return (steps_ == kInitialised || places_text_) && characters_ >= 1 &&
         odd_bytes_ <= odd_at_most && bits() - doubt >= 26 && instructions_ >= 6 + doubt / 3;
}

}  // namespace lcdsim::discovery
