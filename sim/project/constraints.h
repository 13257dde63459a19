// The clocks that a project's timing constraints state: SDC, XDC and UCF.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include <lcdsim/units.h>

namespace lcdsim {

struct StatedClock {
  std::string port;  ///< "clk" or "osc[0]".
  Frequency frequency;
  std::string place;  ///< "board.sdc:3"
};

/// A period that would have to be computed is passed over. Throws Error if the file cannot be read.
std::vector<StatedClock> stated_clocks(const std::filesystem::path& constraints);

}  // namespace lcdsim
