// AVR firmware as an Engine. Its ports are the clock and each pin of the chip, such as PB1.
#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "sim/source/engine.h"

namespace lcdsim {

struct FirmwareSource {
  std::filesystem::path file;
  std::string mcu = {};  ///< Needed if the file does not name its chip.
  bool skips_loops = true;
};

/// Whether the user means these files as firmware, by its magic number or its name. Throws Error if
/// firmware comes with other files, or is not compiled yet.
bool is_firmware(const std::vector<std::filesystem::path>& files);

/// Throws Error.
std::unique_ptr<Engine> open_firmware_engine(const FirmwareSource& source);

}  // namespace lcdsim
