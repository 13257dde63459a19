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
  if (radix == Radix::Text) {
    value = (width == 1 ? parse_level(cell) : std::nullopt).value_or(unknown_value(width));
  } else if (width == 1) {
    value = parse_level(cell);
  } else {
    if (starts_with(cell, radix == Radix::Binary ? "0b" : "0x")) cell.remove_prefix(2);
    if (const auto number = parse_number(cell, radix, width)) value = SignalValue{*number, 0};
  }
  if (!value) return std::nullopt;
  const bool has_rest = radix == Radix::Text || width > kValueBits;
  return RecordedEvent{RecordedEvent::Kind::Change,
                       {{}, 0, *value},
                       has_rest ? std::hash<std::string_view>()(cell) : 0};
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
