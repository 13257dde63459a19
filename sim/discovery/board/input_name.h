#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "sim/discovery/wiring.h"

namespace lcdsim::discovery {

/// What an input is likely to be for. Of the controls, the likelier to hold a design up come first.
enum class Use : std::uint8_t {
  Clock,
  SideClock,  ///< `ps2_clk`, `sclk`: seldom the one that the design runs on.
  Reset,
  Start,
  Button,
  Packed,  ///< A bit of `io_in`, which may be anything.
  Switch,
  Other,  ///< A single bit with a name that says nothing.
  Data,
};

/// One bit of an input, and what its name says.
struct Input {
  Wire wire;
  Use use = Use::Data;
  bool idles_high = false;                  ///< So it is active low.
  bool level_named = false;                 ///< The name says so: `rst_n`.
  bool weak = false;                        ///< `clear` is a reset only where there is no other.
  std::optional<Frequency> frequency = {};  ///< `CLOCK_50`, `clk_12mhz`
};

/// Every bit of the inputs, up to 64 of each.
std::vector<Input> read_input_names(const Signals& ports);

}  // namespace lcdsim::discovery
