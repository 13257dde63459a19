// What a sampled interval can decide about a limit.
#pragma once

#include <cstdint>
#include <optional>

#include <lcdsim/units.h>

namespace lcdsim {

enum class Outcome : std::uint8_t { Met, Broken, Undecided };

/// Holds an interval against a limit; a value equal to its limit meets it. An interval of n
/// samples of period T truly lies strictly between (n-1)T and (n+1)T, and is undecided if the limit
/// does too.
Outcome compare(Time measured, Time limit, bool is_maximum, std::optional<Frequency> sample_rate);

/// A sample rate that would decide an undecided interval, if it is about as long as it seemed.
Frequency deciding_rate(Time measured, Time limit, Frequency sample_rate);

}  // namespace lcdsim
