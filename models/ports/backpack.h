// The interface of a backpack: a chip of its own between a serial bus and the parallel pins.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "models/lcd_setup.h"
#include "models/ports/events.h"

namespace lcdsim {

/// The chip's registers. It knows its eight outputs by number; BackpackPins says where they go.
class Backpack {
 public:
  virtual ~Backpack() = default;

  /// Takes each step of the serial protocol.
  virtual void take(const SerialEvent& event) = 0;
  virtual std::uint8_t outputs() const = 0;
  /// The byte that the master would read now, while the module pulls the outputs in `pulled_low`.
  virtual std::uint8_t answer(std::uint8_t pulled_low) const = 0;
  /// The levels on the outputs' wires, if that is what a byte that was read holds.
  virtual std::optional<std::uint8_t> levels_in(std::uint8_t answer) const = 0;
};

/// The chip of a bus that has one.
std::unique_ptr<Backpack> make_backpack(Bus bus);

}  // namespace lcdsim
