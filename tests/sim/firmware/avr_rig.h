// Builds firmware with avr-gcc, and runs it on the engine or with lcdsim.
#pragma once

#include <string>
#include <vector>

#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include "sim/firmware/firmware_engine.h"
#include "tests/support/workspace.h"

namespace lcdsim::test {

using Words = std::vector<std::string>;

/// The clock of the tests on the engine. A cycle is then 1000 ns.
constexpr Time kCycle = std::chrono::microseconds(1);

class AvrTest : public testing::Test {
 protected:
  /// Skips the test if lcdsim was built without simavr.
  void SetUp() override;

  /// Each leaves firmware.elf in the workspace. Assembly starts at address 0, with no start-up
  /// code, and is followed by an endless loop. In it, a register's name is its I/O address and
  /// MEM(name) its address in memory.
  void assemble(const std::string& code, const Words& flags = {});
  void compile(const std::string& code, const Words& flags = {});
  void compile_greeter(const Words& flags = {});

  /// Opens firmware.elf.
  void open(bool skips_loops = true);
  PortBits pin(const std::string& name) const;
  std::unique_ptr<Simulation> start(std::vector<DriveInput> drives = {}) const;
  /// Each change of a pin as its cycle and its new level: "3:0 5:1 6:z".
  std::string edges(const std::string& name, int cycles = 1000,
                    std::vector<DriveInput> drives = {});

  struct Outcome : Completion {
    nlohmann::json json;
    Words screen;  ///< Without trailing blanks.
  };
  /// `lcdsim run` at 16 MHz.
  Outcome run(const Words& flags = {}, const std::string& file = "firmware.elf");

  Workspace workspace;
  std::unique_ptr<Engine> engine;
  std::string mcu = "atmega328p";

 private:
  void build(const std::string& file, const Words& flags);
};

}  // namespace lcdsim::test
