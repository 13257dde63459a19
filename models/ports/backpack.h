// The interface of a backpack: a chip of its own between a serial bus and the parallel pins.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "models/lcd_setup.h"
#include "models/ports/events.h"

namespace lcdsim {

/// The chip's registers. It knows its outputs by number; BackpackPins says where they go.
class Backpack {
 public:
  virtual ~Backpack() = default;

  /// Takes each step of the serial protocol.
  virtual void take(const SerialEvent& event) = 0;
  virtual OutputLevels outputs() const = 0;
  /// The byte that the master would read next, while the module pulls the outputs in `pulled_low`.
  virtual std::uint8_t answer(OutputMask /*pulled_low*/) const { return 0xFF; }
  /// The levels on the outputs' wires that are in the byte which has just been read.
  virtual OutputLevels levels_in(std::uint8_t /*answer*/) const { return {0, 0}; }
  /// Whether all that it was sent has a form that tells it from a chip with no registers.
  virtual bool recognises_traffic() const { return false; }
};

/// The chip of a bus that has one: as after power-on or, if `in_use`, as a driver has set it up.
std::unique_ptr<Backpack> make_backpack(Bus bus, bool in_use);

}  // namespace lcdsim
