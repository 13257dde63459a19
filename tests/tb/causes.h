// A run's findings as pairs of a rule and a cause, to compare with the ones that a script has.
#pragma once

#include <string_view>
#include <utility>
#include <vector>

#include <gmock/gmock.h>

#include "tb/report/advice.h"
#include "tests/support/serial_master.h"

namespace lcdsim::test {

using Bytes = std::vector<std::uint8_t>;
using Named = std::pair<std::string_view, Cause>;

inline std::vector<Named> causes(const Result& result) {
  std::vector<Named> named;
  for (const Finding& finding : result.findings) {
    named.emplace_back(info(finding.first.rule).id, finding.first.cause);
  }
  return named;
}

inline std::vector<Named> causes(Bench& bench) { return causes(bench.finish()); }

#define EXPECT_CAUSES(run, ...) EXPECT_EQ(causes(run), (std::vector<Named>{__VA_ARGS__}))

/// The message of a rule's first finding, and then its fix.
inline std::string words_of(const Result& result, Rule rule) {
  const Finding finding = finding_of(result, rule);
  return finding.first.message + "\nfix: " + advice(finding, result);
}

inline Master& commands(Master& master, const Bytes& bytes) {
  for (const std::uint8_t byte : bytes) master.command(byte);
  return master;
}

inline Criteria waiving(std::string_view waiver) {
  Criteria criteria;
  criteria.waivers = {parse_waiver(waiver)};
  return criteria;
}

/// As a logic analyser at 1 GHz sees a module.
inline LcdSetup captured(Bus bus = Bus::Parallel8) {
  LcdSetup setup = setup_for("WC1602A", bus);
  setup.recorded = true;
  setup.sample_rate = Frequency::hertz(1'000'000'000);
  setup.start.power_on.reset();
  return setup;
}

}  // namespace lcdsim::test
