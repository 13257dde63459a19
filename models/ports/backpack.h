#pragma once

#include <cstdint>
#include <string_view>

#include "models/lcd_setup.h"

namespace lcdsim {

/// A PCF8574's eight quasi-bidirectional pins, as a backpack wires them to the module.
class Backpack {
 public:
  explicit Backpack(const BackpackPins& pins) : pins_(pins) {}

  void write(std::uint8_t byte) { outputs_ = byte; }
  /// P7..P0 while the module puts `drive` on DB: a high output is only a weak pull-up.
  std::uint8_t read(const Drive& drive) const;

  /// Sets the module's parallel pins from the outputs.
  void apply(Pins& pins) const;
  /// DB7..DB4 out of a value of P7..P0.
  std::uint8_t db_of(std::uint8_t port) const;

 private:
  BackpackPins pins_;
  std::uint8_t outputs_ = 0xFF;
};

/// Reads what P0 to P7 go to, in that order: "rs,rw,e,bl,db4,db5,db6,db7". Throws Error.
BackpackPins parse_backpack_pins(std::string_view text);

}  // namespace lcdsim
