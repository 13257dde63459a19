#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include <gmock/gmock.h>

#include "sim/hdl/design.h"
#include "tests/support/workspace.h"

namespace lcdsim::test {

using namespace std::chrono_literals;  // NOLINT(google-global-names-in-headers)
using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

/// Builds a design from text and runs it, with no LCD. An input `clk` ticks at 100 MHz.
class Rig : public testing::Test {
 protected:
  Rig();

  /// Writes a file and adds it to the sources.
  void add(const std::string& name, const std::string& text);
  void build();
  /// Builds unless that is done, and starts a fresh instance.
  void start(std::optional<int> seed = {});
  /// The message of the Error that building, and then running for 1 us, ends in.
  std::string failure();

  PortBits bits(const std::string& port) const;
  /// Starts unless that is done, runs to `time`, and gives a port's bits as 0, 1 and z.
  std::string levels(const std::string& port, Time time);
  std::uint64_t value(const std::string& port, Time time);
  /// The times at which a port changes from now until `time`.
  std::vector<Time> changes(const std::string& port, Time time);

  Workspace workspace;
  Sources sources;
  Stimulus stimulus;
  Frequency clock = Frequency::hertz(100'000'000);
  std::optional<Design> design;
  std::unique_ptr<Simulation> simulation;
  std::string printed;
  int compilations = 0;
};

}  // namespace lcdsim::test
