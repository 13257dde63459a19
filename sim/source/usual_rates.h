// The rates that logic analysers sample at, for a recording that states none.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include <lcdsim/units.h>

namespace lcdsim {

/// Slowest first.
inline std::vector<Frequency> usual_sample_rates() {
  constexpr std::array<std::int64_t, 16> kSlowestDecade = {1000, 1200, 1250, 1500, 1600, 2000,
                                                           2400, 2500, 3000, 3125, 3200, 4000,
                                                           4800, 5000, 6250, 8000};
  constexpr std::int64_t kFastestDecade = 1'000'000;
  std::vector<Frequency> rates;
  for (std::int64_t decade = 1; decade <= kFastestDecade; decade *= 10) {
    for (const std::int64_t hertz : kSlowestDecade)
      rates.push_back(Frequency::hertz(hertz * decade));
  }
  return rates;
}

}  // namespace lcdsim
