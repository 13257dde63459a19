// A source's signals, and their values in four states.
#pragma once

#include <cstdint>
#include <string>

#include <lcdsim/units.h>

namespace lcdsim {

enum class Direction : std::uint8_t { Unknown, Input, Output, Inout };

/// A port of a design or a signal of a recording.
struct Signal {
  std::string name;  ///< With its scopes, joined by dots, and without its range.
  int width = 1;
  int msb = 0;  ///< The declared index of the leftmost bit,
  int lsb = 0;  ///< and of the rightmost: `[0:7]` has msb 0 and lsb 7.
  Direction direction = Direction::Unknown;
  std::uint32_t net = 0;   ///< Aliases of one wire share it.
  std::string label = {};  ///< What is printed beside the pin on a board, such as "D9".
};

/// The rightmost 64 bits of a four-state value. As in the VPI, Z is (0, 1) and X is (1, 1).
struct SignalValue {
  std::uint64_t ones = 0;
  std::uint64_t unknown = 0;
};

struct SignalChange {
  Time time{};
  std::uint32_t net = 0;
  SignalValue value;
};

}  // namespace lcdsim
