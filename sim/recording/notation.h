// How recordings write numbers, times, values and names.
#pragma once

#include <charconv>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "sim/source/signal.h"

namespace lcdsim {

/// Wide enough for any time that a file can state before it is held against the limit.
using Femtoseconds = __int128_t;
constexpr int kFemtoDigits = 15;
/// The bits that a SignalValue holds.
constexpr int kValueBits = 64;

template <typename Integer>
std::optional<Integer> parse_integer(std::string_view text, int base = 10) {
  Integer value{};
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value, base);
  if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return value;
}

/// A decimal such as "-1.5", "1,5" or "15E-1", times ten to the `exponent`, to the nearest whole
/// number. One too large for any time saturates.
std::optional<Femtoseconds> parse_decimal(std::string_view text, int exponent);

/// The power of ten that turns a unit such as "ns" or "microseconds" into femtoseconds.
std::optional<int> unit_exponent(std::string_view unit);

/// To the nearest picosecond; nothing if it is past the latest time that lcdsim takes.
std::optional<Time> to_time(Femtoseconds time);
/// The time of a sample; nothing if it is past that time. With no rate a sample counts as 1 ps.
std::optional<Time> sample_time(Femtoseconds sample, std::optional<Frequency> rate);
/// What to say of such a time.
std::string past_the_latest_time();

/// Bits in Verilog's four values or VHDL's nine, leftmost first, extended to `width` as VCD does.
/// L and H are 0 and 1; U, W and - are X.
std::optional<SignalValue> parse_bits(std::string_view bits, int width);
/// The low `width` bits of a value.
std::uint64_t low_bits(std::uint64_t value, int width);
/// X in every bit.
SignalValue unknown_value(int width);

/// The width that a name such as "db[7:4]" states.
std::optional<std::int64_t> stated_width(std::string_view name);
/// A signal whose range is taken off its name, if it ends in one that fits `width`.
Signal make_signal(std::string name, int width, std::uint32_t net);

/// A rate as analysers write it: "500 kHz", "2e+06Hz". Nothing if it is not one, or is zero.
std::optional<Frequency> parse_sample_rate(std::string_view text);

}  // namespace lcdsim
