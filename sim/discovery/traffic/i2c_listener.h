#pragma once

#include <cstdint>
#include <optional>

#include <lcdsim/pins.h>

namespace lcdsim::discovery {

/// Follows two lines that may be an I2C bus, just far enough to hear what is written to the
/// addresses that an LCD can have. It judges nothing.
class I2cListener {
 public:
  struct Byte {
    std::uint8_t address = 0;
    int place = 0;  ///< In its frame: 0 is the address itself.
    std::uint8_t value = 0;
  };

  /// Takes the lines' levels after each change, and returns each byte at its eighth bit.
  std::optional<Byte> step(Logic scl, Logic sda);
  /// Whether a target at such an address would be pulling SDA low.
  bool acknowledges() const { return acknowledges_; }

  static bool is_backpack(std::uint8_t address) {
    return (address & 0x78) == 0x20 || (address & 0x78) == 0x38;
  }
  static bool is_controller(std::uint8_t address) { return (address & 0x7C) == 0x3C; }

 private:
  bool scl_ = true;
  bool sda_ = true;
  bool listening_ = false;
  bool acknowledges_ = false;
  int bits_ = 0;
  Byte byte_;
};

}  // namespace lcdsim::discovery
