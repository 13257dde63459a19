#include "tb/checks/sampling.h"

#include <algorithm>
#include <cmath>

#include "models/base/quantities.h"

namespace lcdsim {

Outcome compare(Time measured, Time limit, bool is_maximum, std::optional<Frequency> sample_rate) {
  Time shortest = measured;
  Time longest = measured;
  if (sample_rate) {
    // A period need not be a whole number of picoseconds, so count the samples first.
    const std::int64_t samples =
        std::llround(std::chrono::duration<double>(measured).count() * sample_rate->in_hertz());
    shortest = samples > 0 ? periods(samples - 1, *sample_rate) : Time::min();
    longest = periods(samples + 1, *sample_rate);
  }
  if (is_maximum) {
    if (longest <= limit) return Outcome::Met;
    return shortest >= limit ? Outcome::Broken : Outcome::Undecided;
  }
  if (shortest >= limit) return Outcome::Met;
  return longest <= limit ? Outcome::Broken : Outcome::Undecided;
}

Frequency deciding_rate(Time measured, Time limit, Frequency sample_rate) {
  // Two edges in one sample: a period of the limit shows whether they really are that close.
  if (measured == Time{}) return frequency_of(limit);
  // Otherwise the error of one period must fit twice in the gap, or be a tenth of today's.
  const Time gap = std::chrono::abs(measured - limit);
  return frequency_of(std::min(limit, std::max(gap / 2, sample_rate.period() / 10)));
}

}  // namespace lcdsim
