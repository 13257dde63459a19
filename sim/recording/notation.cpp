#include "sim/recording/notation.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdlib>

#include <lcdsim/error.h>

#include "models/base/quantities.h"
#include "models/base/text.h"

namespace lcdsim {
namespace {

constexpr Femtoseconds kFemtoPerPico = 1000;
/// Far past the latest time, and far enough below the type's end to be scaled or subtracted.
constexpr Femtoseconds kSaturated = Femtoseconds{1} << 100;

Femtoseconds scaled(Femtoseconds value, std::int64_t exponent) {
  for (; exponent > 0 && value != 0 && value < kSaturated; --exponent) value *= 10;
  for (; exponent < 0 && value != 0; ++exponent) value = (value + (exponent == -1 ? 5 : 0)) / 10;
  return std::min(value, kSaturated);
}

bool remove_sign(std::string_view& text) {
  const bool negative = starts_with(text, "-");
  if (negative || starts_with(text, "+")) text.remove_prefix(1);
  return negative;
}

/// One bit as a value.
std::optional<SignalValue> parse_bit(char bit) {
  switch (bit) {
    case '0':
    case 'l':
    case 'L': return SignalValue{0, 0};
    case '1':
    case 'h':
    case 'H': return SignalValue{1, 0};
    case 'z':
    case 'Z': return SignalValue{0, 1};
    case 'x':
    case 'X':
    case 'u':
    case 'U':
    case 'w':
    case 'W':
    case '-': return SignalValue{1, 1};
    default: return std::nullopt;
  }
}

struct Range {
  std::size_t at;  ///< Of its bracket.
  int msb;
  int lsb;

  std::int64_t width() const { return std::abs(std::int64_t{msb} - lsb) + 1; }
};

std::optional<Range> range_of(std::string_view name) {
  const std::size_t at = name.rfind('[');
  const std::size_t colon = name.find(':', at);
  if (!ends_with(name, "]") || at == 0 || colon == std::string_view::npos) return std::nullopt;
  const auto msb = parse_integer<int>(name.substr(at + 1, colon - at - 1));
  const auto lsb = parse_integer<int>(name.substr(colon + 1, name.size() - colon - 2));
  if (!msb || !lsb) return std::nullopt;
  return Range{at, *msb, *lsb};
}

}  // namespace

std::optional<Femtoseconds> parse_decimal(std::string_view text, int exponent) {
  const bool negative = remove_sign(text);
  std::int64_t power = exponent;
  Femtoseconds value = 0;
  bool has_digit = false;
  bool has_point = false;
  for (; !text.empty() && text[0] != 'e' && text[0] != 'E'; text.remove_prefix(1)) {
    if (text[0] >= '0' && text[0] <= '9') {
      has_digit = true;
      const bool fits = value < kSaturated;
      if (fits) value = value * 10 + (text[0] - '0');
      power += (fits ? 0 : 1) - (has_point ? 1 : 0);
    } else if ((text[0] == '.' || text[0] == ',') && !has_point) {
      has_point = true;
    } else {
      return std::nullopt;
    }
  }
  const auto stated =
      text.empty() ? 0 : parse_integer<int>(text.substr(text.substr(1, 1) == "+" ? 2 : 1));
  if (!has_digit || !stated) return std::nullopt;
  value = scaled(value, power + *stated);
  return negative ? -value : value;
}

std::optional<int> unit_exponent(std::string_view unit) {
  constexpr std::array<std::array<std::string_view, 3>, 6> kUnits = {{{"fs", "femtoseconds"},
                                                                      {"ps", "picoseconds"},
                                                                      {"ns", "nanoseconds"},
                                                                      {"us", "microseconds", "µs"},
                                                                      {"ms", "milliseconds"},
                                                                      {"s", "seconds", "sec"}}};
  if (unit.empty()) return std::nullopt;
  int exponent = 0;
  for (const auto& names : kUnits) {
    if (std::find(names.begin(), names.end(), lowercase(unit)) != names.end()) return exponent;
    exponent += 3;
  }
  return std::nullopt;
}

std::optional<Time> to_time(Femtoseconds time) {
  if (time > kLatestTime.count() * kFemtoPerPico) return std::nullopt;
  return Time(static_cast<std::int64_t>((time + kFemtoPerPico / 2) / kFemtoPerPico));
}

std::optional<Time> sample_time(Femtoseconds sample, std::optional<Frequency> rate) {
  constexpr Femtoseconds kFemtoPerMillihertz = 1'000'000'000'000'000'000;
  if (sample > kLatestTime.count()) return std::nullopt;
  return to_time(rate ? sample * kFemtoPerMillihertz / rate->in_millihertz()
                      : sample * kFemtoPerPico);
}

std::string past_the_latest_time() {
  return fmt::format("the time is past the limit of {} days; check its unit and the sample rate",
                     kLatestTime / std::chrono::hours(24));
}

std::optional<SignalValue> parse_bits(std::string_view bits, int width) {
  const std::optional<SignalValue> first = bits.empty() ? std::nullopt : parse_bit(bits[0]);
  if (!first) return std::nullopt;
  SignalValue value;
  if (first->unknown != 0) value = {first->ones != 0 ? UINT64_MAX : 0, UINT64_MAX};
  for (const char letter : bits) {
    const std::optional<SignalValue> bit = parse_bit(letter);
    if (!bit) return std::nullopt;
    value = {value.ones << 1 | bit->ones, value.unknown << 1 | bit->unknown};
  }
  return SignalValue{low_bits(value.ones, width), low_bits(value.unknown, width)};
}

std::uint64_t low_bits(std::uint64_t value, int width) {
  return width >= kValueBits ? value : value & ((std::uint64_t{1} << width) - 1);
}

SignalValue unknown_value(int width) {
  return {low_bits(UINT64_MAX, width), low_bits(UINT64_MAX, width)};
}

std::optional<std::int64_t> stated_width(std::string_view name) {
  const std::optional<Range> range = range_of(name);
  return range ? std::make_optional(range->width()) : std::nullopt;
}

Signal make_signal(std::string name, int width, std::uint32_t net) {
  Range range = range_of(name).value_or(Range{name.size(), width - 1, 0});
  if (range.width() != width) range = {name.size(), std::max(width - 1, 0), 0};
  name.resize(range.at);
  return {std::move(name), width, range.msb, range.lsb, Direction::Unknown, net};
}

std::optional<Frequency> parse_sample_rate(std::string_view text) {
  std::string plain(trimmed(text));
  if (ends_with(plain, "Hz")) {
    const std::optional<Femtoseconds> hertz = parse_decimal(plain.substr(0, plain.size() - 2), 0);
    const bool has_exponent = plain.find_first_of("eE") != std::string::npos;
    if (hertz && has_exponent) plain = fmt::format("{}", *hertz);
  }
  try {
    return parse_frequency(plain);
  } catch (const Error&) {
    return std::nullopt;
  }
}

}  // namespace lcdsim
