#include "models/base/quantities.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <initializer_list>
#include <optional>

#include <fmt/core.h>
#include <lcdsim/error.h>

#include "models/base/text.h"

namespace lcdsim {
namespace {

__extension__ using Wide = __int128;

constexpr std::int64_t kPicosecondMillihertz = 1'000'000'000'000'000;

/// A unit, as a power of ten of the smallest one.
struct Unit {
  std::string_view name;
  int exponent;
};

constexpr std::array<Unit, 5> kTimeUnits = {
    {{"s", 12}, {"ms", 9}, {"us", 6}, {"ns", 3}, {"ps", 0}}};
constexpr std::array<Unit, 4> kFrequencyUnits = {{{"GHz", 12}, {"MHz", 9}, {"kHz", 6}, {"Hz", 3}}};

std::int64_t power_of_ten(int exponent) {
  std::int64_t power = 1;
  while (exponent-- > 0) power *= 10;
  return power;
}

/// Reads a decimal number and one of `units`, to the nearest whole smallest unit.
std::optional<std::int64_t> parse_scaled(std::string_view typed,
                                         std::initializer_list<Unit> units) {
  const std::string text = lowercase(trimmed(typed));
  const char* const start = text.c_str();
  if (text.find_first_of("0123456789.") != 0 || starts_with(text, "0x")) return std::nullopt;
  char* end = nullptr;
  // The 64-bit mantissa of a long double keeps every time up to kLatestTime exact.
  const long double number = std::strtold(start, &end);
  if (end == start) return std::nullopt;
  for (const Unit& unit : units) {
    if (trimmed(end) != unit.name) continue;
    const long double scaled = number * static_cast<long double>(power_of_ten(unit.exponent));
    return std::llround(std::min<long double>(scaled, 9e18));
  }
  return std::nullopt;
}

template <typename Units>
Unit unit_for(std::int64_t count, const Units& units) {
  const auto fits = [&](const Unit& unit) {
    return std::abs(count) >= power_of_ten(unit.exponent);
  };
  return *std::find_if(units.begin(), units.end() - 1, fits);
}

std::string format_scaled(std::int64_t count, const Unit& unit, int least_decimals = 0) {
  const std::int64_t scale = power_of_ten(unit.exponent);
  std::string decimals = std::to_string(scale + std::abs(count) % scale).substr(1);
  while (static_cast<int>(decimals.size()) > least_decimals && decimals.back() == '0') {
    decimals.pop_back();
  }
  return fmt::format("{}{}{}{} {}", count < 0 ? "-" : "", std::abs(count) / scale,
                     decimals.empty() ? "" : ".", decimals, unit.name);
}

}  // namespace

Time parse_time(std::string_view text) {
  if (trimmed(text) == "0") return {};
  const std::optional<std::int64_t> count = parse_scaled(
      text, {{"s", 12}, {"ms", 9}, {"us", 6}, {"µs", 6}, {"μs", 6}, {"ns", 3}, {"ps", 0}});
  if (!count) {
    throw Error(in_quotes(text) + " is not a time; write a number and its unit, such as 40ns, " +
                "1.53ms or 2s");
  }
  if (Time(*count) > kLatestTime) throw Error(in_quotes(text) + " is over the limit of 50 days");
  return Time(*count);
}

Frequency parse_frequency(std::string_view text) {
  const std::optional<std::int64_t> count = parse_scaled(
      text,
      {{"ghz", 12}, {"mhz", 9}, {"khz", 6}, {"hz", 3}, {"g", 12}, {"m", 9}, {"k", 6}, {"", 3}});
  if (!count) {
    throw Error(in_quotes(text) + " is not a frequency; write a number and its unit, such as " +
                "50MHz or 32.768kHz");
  }
  if (*count < 100 || *count > kPicosecondMillihertz / 2) {
    throw Error(in_quotes(text) + " is outside the range of 0.1 Hz to 500 GHz");
  }
  return Frequency::millihertz(*count);
}

double parse_volts(std::string_view text) {
  std::string spelt = lowercase(trimmed(text));
  const std::size_t letter = spelt.find('v');
  if (letter != std::string::npos && letter + 1 < spelt.size()) spelt[letter] = '.';
  const std::optional<std::int64_t> millivolts = parse_scaled(spelt, {{"v", 3}, {"", 3}});
  if (!millivolts) throw Error(in_quotes(text) + " is not a voltage; write it as 3.3 or 5V");
  return static_cast<double>(*millivolts) / 1000;
}

int parse_whole(std::string_view text, int min, int max) {
  int number = 0;
  const char* const end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, number);
  if (error == std::errc() && stop == end && number >= min && number <= max) return number;
  throw Error(fmt::format("{} is not a whole number from {} to {}", in_quotes(text), min, max));
}

std::string to_string(Time time) {
  // The datasheets give bus timing in nanoseconds, "0 ns" and "1000 ns" too.
  const bool bus_scale = std::abs(time.count()) < 10'000'000;
  return format_scaled(time.count(),
                       bus_scale ? Unit{"ns", 3} : unit_for(time.count(), kTimeUnits));
}

std::string rounded(Time time) {
  std::int64_t step = 1;
  while (std::abs(time.count()) / step >= 10'000) step *= 10;
  const std::int64_t half = time.count() < 0 ? -step / 2 : step / 2;
  return to_string(Time((time.count() + half) / step * step));
}

std::string instant(Time time) {
  if (std::abs(time.count()) < 1'000'000) return to_string(time);
  const Unit unit = unit_for(time.count(), kTimeUnits);
  return format_scaled(time.count(), unit, unit.exponent - 3);
}

std::string to_string(Frequency frequency) {
  const std::int64_t count = frequency.in_millihertz();
  return format_scaled(count, unit_for(count, kFrequencyUnits));
}

Time periods(std::int64_t count, Frequency frequency) {
  const std::int64_t rate = frequency.in_millihertz();
  const Wide time = (Wide{count} * kPicosecondMillihertz + rate / 2) / rate;
  return Time(static_cast<std::int64_t>(std::min<Wide>(time, Time::max().count())));
}

Frequency frequency_of(Time period) {
  const std::int64_t count = std::max<std::int64_t>(period.count(), 1);
  return Frequency::millihertz((kPicosecondMillihertz + count - 1) / count);
}

}  // namespace lcdsim
