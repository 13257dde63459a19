// What the names of a design's inputs say of how a board drives them.
#pragma once

#include "sim/discovery/wiring.h"

namespace lcdsim::discovery {

/// What an input is likely to be for.
enum class Use : std::uint8_t {
  Clock,
  SideClock,  ///< `ps2_clk`, `sclk`: seldom the one that the design runs on.
  Reset,
  Start,
  Button,
  Packed,  ///< A bit of `io_in`, which may be anything.
  Switch,
  Other,  ///< A single bit with a name that says nothing.
  Data,   ///< A bit of any other vector.
};

/// One bit of an input.
struct Input {
  Wire wire;
  Use use = Use::Data;
  bool idles_high = false;                  ///< So it is active low.
  bool level_named = false;                 ///< The name says which: `rst_n`, `rst_p`.
  bool weak_reset = false;                  ///< `clear` is a reset only where there is no other.
  bool unlikely = false;                    ///< `SW[9]` and `value[2]` seldom hold a design up.
  std::optional<Frequency> frequency = {};  ///< `CLOCK_50`, `clk_12mhz`
};

/// Every bit of the inputs, up to kReadableBits of each.
std::vector<Input> read_input_names(const Signals& ports);

}  // namespace lcdsim::discovery
