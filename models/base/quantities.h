// Times, frequencies and voltages, read from text and written as text.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include <lcdsim/units.h>

namespace lcdsim {

/// The latest instant that lcdsim takes. It leaves room to add any limit without overflow.
constexpr Time kLatestTime = std::chrono::hours(24 * 50);

/// Reads "40ns", "1.53 ms" or "0". Throws Error, which shows the forms that it takes.
Time parse_time(std::string_view text);
/// Reads "50MHz" or "32.768 kHz"; a number with no unit is in hertz. Throws Error.
Frequency parse_frequency(std::string_view text);
/// Reads "3.3", "3.3V" or "3V3". Throws Error.
double parse_volts(std::string_view text);
/// Reads a whole number from `min` to `max`. Throws Error.
int parse_whole(std::string_view text, int min, int max);

/// An interval, exactly, in the unit that suits it: "79.999 ns", "1.53 ms".
std::string to_string(Time time);
/// An interval to about four digits, for a summary: "52.58 us".
std::string rounded(Time time);
/// An instant, to the nanosecond at least: "40.001240 ms".
std::string instant(Time time);
/// A frequency, exactly: "50 MHz".
std::string to_string(Frequency frequency);

/// A time or frequency as one word that parses back to the same: "50MHz".
template <typename Quantity>
std::string as_flag(Quantity quantity) {
  std::string text = to_string(quantity);
  return text.erase(text.find(' '), 1);
}

/// The time of `count` periods, to the nearest picosecond, with no error that adds up.
Time periods(std::int64_t count, Frequency frequency);
/// The lowest frequency whose period is at most `period`.
Frequency frequency_of(Time period);

}  // namespace lcdsim
