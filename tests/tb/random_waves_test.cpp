#include <random>
#include <set>

#include <gmock/gmock.h>

#include "tests/support/master.h"
#include "tests/tb/naive_checker.h"

namespace lcdsim::test {
namespace {

/// Pins that move at random, alone or together, after gaps that cluster around the limits.
std::vector<Step> random_trace(std::uint32_t seed) {
  std::mt19937 random(seed);
  const auto one_in = [&](unsigned n) { return random() % n == 0; };
  const std::vector<std::int64_t> gaps_ns = {1,      5,      10,     30,     40,       80,
                                             120,    150,    230,    270,    500,      1'852,
                                             20'000, 39'000, 40'000, 43'000, 1'530'000};
  std::vector<Step> trace(1);
  Step step;
  step.time = 28'000'000'000;
  bool after_read = false;
  while (trace.size() < 300) {
    step.time += gaps_ns[random() % gaps_ns.size()] * 1000 + (one_in(2) ? 0 : one_in(2) ? 1 : -1);
    const bool was_high = step.e;
    if (one_in(2)) step.e = !step.e;
    if (was_high && !step.e) after_read = step.rw;
    // The naive checker has no model to say what a read returns, so no read changes its register or
    // direction, and none is the first half of an instruction.
    const bool in_pulse = was_high && step.e;
    if (one_in(5) && !(in_pulse && step.rw)) step.rs = !step.rs;
    if (one_in(8) && !in_pulse) step.rw = !step.rw;
    if (after_read && !step.rw) step.rs = true;
    if (one_in(3)) step.db = static_cast<int>(random() % (one_in(4) ? 4 : 256));
    if (one_in(step.rw ? 1 + random() % 2 : 20)) step.db = -1;
    trace.push_back(step);
  }
  step.time += 1'000'000;
  step.e = false;
  trace.push_back(step);
  return trace;
}

std::vector<Breach> judged(const std::vector<Step>& trace) {
  Bench bench;
  std::vector<Breach> breaches;
  bench.judge.on_violation([&](const Violation& violation) {
    // The naive checker knows the bus, and not what the bytes put on the glass.
    const bool is_of_outcome = violation.rule >= Rule::Blank;
    if (violation.severity != Severity::Error || is_of_outcome) return;
    breaches.emplace_back(info(violation.rule).id, violation.time.count(),
                          violation.measured.value_or(Time(-1)).count());
  });
  for (const Step& step : trace) {
    bench.wait(Time(step.time) - bench.now).set(Pin::E, step.e).set(Pin::Rs, step.rs);
    bench.set(Pin::Rw, step.rw).set_db(static_cast<std::uint8_t>(step.db), step.db < 0 ? 0 : 0xFF);
  }
  bench.finish();
  std::sort(breaches.begin(), breaches.end());
  return breaches;
}

TEST(RandomWaves, GiveTheSameViolationsAsANaiveWholeTraceChecker) {
  // LCDSIM_SEEDS asks for a longer run.
  const char* asked = std::getenv("LCDSIM_SEEDS");
  const unsigned long seeds = asked != nullptr ? std::stoul(asked) : 200;
  std::set<std::string> rules;
  for (std::uint32_t seed = 1; seed <= seeds; ++seed) {
    const std::vector<Step> trace = random_trace(seed);
    const std::vector<Breach> expected = naive_check(trace);
    ASSERT_THAT(judged(trace), testing::ContainerEq(expected)) << "seed " << seed;
    for (const Breach& breach : expected) rules.insert(std::get<0>(breach));
  }
  EXPECT_THAT(rules, testing::UnorderedElementsAre("e-cycle", "e-high", "e-low", "addr-setup",
                                                   "addr-hold", "addr-stable", "data-setup",
                                                   "data-hold", "read-delay", "busy", "busy-guard",
                                                   "power-on", "contention", "unknown", "nibble"));
}

}  // namespace
}  // namespace lcdsim::test
