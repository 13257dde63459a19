// The clocks, resets and levels that an engine puts on a design's inputs.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include <lcdsim/units.h>

namespace lcdsim {

/// Up to 64 neighbouring bits of one port. Offset 0 is its rightmost bit, whatever the index.
struct PortBits {
  std::size_t port = 0;  ///< Its place in Engine::ports().
  int offset = 0;
  int width = 1;
};

/// Low at time zero; first rises half a period later.
struct ClockInput {
  PortBits bit;
  Frequency frequency;
};

/// Asserted at time zero and released on a falling clock edge after 1 us or four clocks, whichever
/// is longer. A `DriveInput` on the same bit replaces that release.
struct ResetInput {
  static constexpr Time kShortest = std::chrono::microseconds(1);
  static constexpr int kFewestClocks = 4;

  PortBits bit;
  bool active_high = false;
};

/// Takes effect just after any clock edge of the same instant, as a flip-flop's output would.
struct DriveInput {
  PortBits bits;
  std::uint64_t value = 0;
  Time at{};
};

/// What the board does to a design's inputs. An input that is not named stays 0.
struct Stimulus {
  std::vector<ClockInput> clocks;
  std::vector<ResetInput> resets;
  std::vector<DriveInput> drives;  ///< in any order; of two at one time the later entry wins
};

}  // namespace lcdsim
