#pragma once

#include <cstdint>
#include <string>
#include <tuple>
#include <vector>

namespace lcdsim::test {

/// A master's pins from `time` on, in picoseconds. A `db` of -1 floats.
struct Step {
  std::int64_t time = 0;
  bool e = false;
  bool rs = false;
  bool rw = false;
  int db = 0;
};

/// A rule, when it was broken, and the interval measured or -1.
using Breach = std::tuple<std::string, std::int64_t, std::int64_t>;

/// WC1602A's rules on eight wires, judged the slow and obvious way with the whole trace at hand.
/// It shares no code or data with the product. Steps have rising times.
std::vector<Breach> naive_check(const std::vector<Step>& trace);

}  // namespace lcdsim::test
