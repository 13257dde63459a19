// Plays the events of a chip that runs ahead, at the pace that a Simulation's user asks for.
#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "sim/firmware/file/firmware_file.h"
#include "sim/source/engine.h"

namespace lcdsim::avr {

/// All that a simulation needs of its engine.
struct Firmware {
  std::string name;
  FirmwareFile file;
  std::filesystem::path emulator;
  bool skips_loops = true;
  std::vector<PortPin> pins = {};
  std::vector<Signal> ports = {};  ///< One for each of `pins`, and then the clock.
};

/// The firmware must outlive it. Throws Error.
std::unique_ptr<Simulation> start_simulation(const Firmware& firmware, const Stimulus& stimulus,
                                             SimulationOptions options);

}  // namespace lcdsim::avr
