#include "models/traffic/traffic_score.h"

#include <algorithm>
#include <initializer_list>
#include <string_view>

#include "models/controller/instruction.h"

namespace lcdsim {
namespace {

// The thresholds, in bits.
constexpr double kHopeless = -40;   ///< A dozen bytes of noise.
constexpr double kPlausible = 10;   ///< Three usual instructions.
constexpr double kConvincing = 26;  ///< An initialisation and a letter, or an address and a row.
constexpr double kConvincingInstructions =
    6;                                ///< Two usual ones, since text alone may be a UART's.
constexpr double kProperStart = 10;   ///< For the order of an initialisation, beyond its bytes.
constexpr double kOdd = -1.5;         ///< A byte with lower odds is one that drivers seldom send.
constexpr double kFirstFlaw = -6;     ///< Later ones count for less, as they may share its cause.
constexpr double kSecondTable = 0.5;  ///< An ST7032's bias, power, follower or contrast.

/// An initialisation is over within this many bytes: 3, 3, 3, 2 and then five or six more.
constexpr int kLongestInitialisation = 12;
/// After this many repeats a byte adds next to nothing.
constexpr double kTellingRepeats = 4;

/// A symbol is an instruction's byte, or this plus a byte of data.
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
  set(odds, {0x39}, 1.5);  // It opens an ST7032's second table.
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

void TrafficScore::add(bool is_data, std::uint8_t byte) {
  const unsigned symbol = byte + (is_data ? kData : 0);
  std::uint8_t& seen = seen_.at(symbol);
  if (seen == 0 && is_data && is_ascii_text(byte)) ++characters_;
  seen = static_cast<std::uint8_t>(std::min(seen + 1, 255));
  const double odds = odds_of(symbol);
  // A byte says less each time, or a short loop of junk would add up to any score.
  const double fading = odds > 0 ? std::min(1.0, kTellingRepeats / seen) : 1;
  (is_data ? data_bits_ : instruction_bits_) += odds / seen * fading;
  follow_initialisation(symbol);
  const bool moves_cursor = !is_data && (byte >= 0x80 || byte <= 0x02);
  places_text_ = places_text_ || (moves_cursor && odds > 0);
  last_ = symbol;
  ++bytes_;
}

double TrafficScore::odds_of(unsigned symbol) {
  const bool is_data = symbol >= kData;
  const auto byte = static_cast<std::uint8_t>(symbol);
  const Operation operation = decode(access_of(is_data, false), byte, in_second_table_);
  // 33h and 3Fh have that bit too, but open many an HD44780's initialisation.
  if (operation == Operation::FunctionSet) in_second_table_ = (byte & 0x03) == bit::kFunctionIs;
  if (operation >= Operation::BiasAndOscillator) return kSecondTable;
  const bool sets_address = !is_data && (symbol >= 0x40 || symbol <= 0x03);
  if (sets_address) in_cgram_ = (symbol & 0xC0) == 0x40;
  const bool is_dot_row = is_data && in_cgram_;
  double odds = kOdds.at(symbol);
  if (is_dot_row) odds = symbol < kData + 0x20 ? 0.25 : -3;
  // Alphabets and font tests count up.
  if (is_data && !is_dot_row && symbol == last_ + 1) odds = std::max(odds, 1.0);
  const bool repeated = symbol == last_;
  const bool often_repeated =
      is_dot_row || symbol == kData + ' ' || step_of(symbol) == kFunctionSet;
  if (odds < kOdd || (repeated && !often_repeated)) ++odd_bytes_;
  // Repeating a byte is no evidence for it, or a stuck bus would look like a row of blanks.
  return repeated ? std::min(odds, 0.0) : odds;
}

void TrafficScore::follow_initialisation(unsigned symbol) {
  const bool too_late = bytes_ > kLongestInitialisation || odd_bytes_ > 1 || characters_ != 0;
  if (initialises() || too_late) return;
  const unsigned step = step_of(symbol);
  if (kOdds.at(symbol) > 0 && (steps_ != 0 || step == kFunctionSet)) steps_ |= step;
  if (initialises()) instruction_bits_ += kProperStart;
}

void TrafficScore::add_flaw() {
  data_bits_ += 2 * kFirstFlaw / (2 + flaws_++);
  ++odd_bytes_;
}

bool TrafficScore::initialises() const { return steps_ == kInitialised; }

bool TrafficScore::hopeless() const { return bits() < kHopeless; }

bool TrafficScore::plausible() const { return bits() >= kPlausible; }

bool TrafficScore::convincing(double doubt) const {
  // Slow or sparse lines make many bytes that score, such as 01, 80 and a blank, but as many
  // others.
  const int most_odd_bytes = initialises() ? bytes_ / 2 : bytes_ / 7;
  const bool writes_text = (initialises() || places_text_) && characters_ >= 1;
  // The instructions are about a third of any wiring's score, and so of its luck.
  const bool beats_chance =
      bits() >= kConvincing + doubt && instruction_bits_ >= kConvincingInstructions + doubt / 3;
  return writes_text && odd_bytes_ <= most_odd_bytes && beats_chance;
}

}  // namespace lcdsim
