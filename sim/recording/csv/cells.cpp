#include "sim/recording/csv/cells.h"

#include <algorithm>
#include <ctime>
#include <string>

#include "models/base/text.h"

namespace lcdsim {
namespace {

std::optional<std::uint64_t> parse_number(std::string_view digits, Radix radix, int width) {
  const int base = static_cast<int>(radix);
  const bool negative = radix == Radix::Decimal && starts_with(digits, "-");
  std::uint64_t value = 0;
  digits.remove_prefix(negative ? 1 : 0);
  if (digits.empty()) return std::nullopt;
  for (std::size_t i = 0; i < digits.size(); ++i) {
    if (digits[i] == ' ' && radix == Radix::Binary) continue;  // Saleae Logic groups its bits.
    const auto digit = parse_integer<unsigned>(digits.substr(i, 1), base);
    if (!digit) return std::nullopt;
    value = value * static_cast<unsigned>(base) + *digit;
  }
  if (low_bits(value, width) != value) return std::nullopt;
  return low_bits(negative ? 0 - value : value, width);
}

constexpr std::string_view kNoValue = "X";

Radix remove_mark(std::string_view& cell) {
  const bool is_hex = starts_with(cell, "h");
  if (!is_hex && !starts_with(cell, "b")) return Radix::Decimal;
  cell.remove_prefix(1);
  return is_hex ? Radix::Hex : Radix::Binary;
}

/// One bit in any of the ways that a spreadsheet may have saved it.
std::optional<SignalValue> parse_level(std::string_view cell) {
  if (cell.size() == 1) return parse_bits(cell, 1);
  const std::string word = lowercase(cell);
  const std::optional<Femtoseconds> thousandths = parse_decimal(cell, 3);
  if (word == "false" || thousandths == 0) return SignalValue{0, 0};
  if (word == "true" || thousandths == 1000 || word == "-1") return SignalValue{1, 0};
  return std::nullopt;
}

}  // namespace

std::optional<Radix> parse_radix(std::string_view name) {
  const std::string word = lowercase(name);
  if (word == "hex") return Radix::Hex;
  if (word == "binary" || word == "bin") return Radix::Binary;
  if (word == "octal") return Radix::Octal;
  if (word == "unsigned" || word == "signed" || word == "dec") return Radix::Decimal;
  return std::nullopt;
}

std::optional<RecordedEvent> parse_cell(std::string_view cell, Radix radix, int width) {
  std::optional<SignalValue> value;
  if (radix == Radix::Marked && cell == kNoValue) {
    value = unknown_value(width);
  } else if (radix == Radix::Marked) {
    radix = remove_mark(cell);
    if (const auto number = parse_number(cell, radix, width)) value = SignalValue{*number, 0};
  } else if (width == 1) {
    value = parse_level(cell);
  } else if (radix != Radix::Text) {
    if (starts_with(cell, radix == Radix::Binary ? "0b" : "0x")) cell.remove_prefix(2);
    if (const auto number = parse_number(cell, radix, width)) value = SignalValue{*number, 0};
  }
  if (!value) return std::nullopt;
  const bool has_rest = width > kValueBits;
  return RecordedEvent{RecordedEvent::Kind::Change,
                       {{}, 0, *value},
                       has_rest ? std::hash<std::string_view>()(cell) : 0};
}

RecordedEvent unreadable_cell(std::string_view cell, int width) {
  return {RecordedEvent::Kind::Change,
          {{}, 0, unknown_value(width)},
          std::hash<std::string_view>()(cell)};
}

std::optional<int> marked_width(std::string_view cell) {
  if (cell == kNoValue) return 1;
  const Radix radix = remove_mark(cell);
  const auto number = parse_integer<std::uint64_t>(cell, static_cast<int>(radix));
  if (!number) return std::nullopt;
  const auto digits = static_cast<int>(std::min<std::size_t>(cell.size(), kValueBits));
  if (radix == Radix::Binary) return digits;
  if (radix == Radix::Hex) return std::min(4 * digits, kValueBits);
  // A decimal does not show the bits that stay low, so it gets the next usual width.
  for (const int width : {1, 4, 8, 16, 32}) {
    if (low_bits(*number, width) == *number) return width;
  }
  return kValueBits;
}

std::optional<Femtoseconds> parse_timestamp(std::string_view cell) {
  constexpr Femtoseconds kSecond = 1'000'000'000'000'000;
  const std::string text(cell);
  std::tm date{};
  const char* const seconds = strptime(text.c_str(), "%Y-%m-%dT%H:%M:", &date);
  if (seconds == nullptr) return std::nullopt;
  const std::string_view rest = seconds;
  // Only differences count, so the zone, which is the same in every row, does not.
  const auto fraction = parse_decimal(rest.substr(0, rest.find_first_of("Z+-")), kFemtoDigits);
  if (!fraction) return std::nullopt;
  return timegm(&date) * kSecond + *fraction;
}

}  // namespace lcdsim
