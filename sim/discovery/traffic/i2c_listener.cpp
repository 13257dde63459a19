#include "sim/discovery/traffic/i2c_listener.h"

#include <utility>

namespace lcdsim::discovery {

std::optional<I2cListener::Byte> I2cListener::step(Logic scl, Logic sda) {
  const bool was_high = std::exchange(scl_, scl != Logic::Low);
  const bool sda_moved = std::exchange(sda_, sda != Logic::Low) != (sda != Logic::Low);
  if (was_high && scl_) {
    if (sda_moved && !acknowledges_) {  // A start or a stop.
      listening_ = !sda_;
      bits_ = 0;
      byte_ = {};
    }
    return std::nullopt;
  }
  if (was_high) acknowledges_ = listening_ && bits_ == 8;
  if (!scl_ || !listening_) return std::nullopt;

  if (++bits_ == 9) {
    bits_ = 0;
    ++byte_.place;
    return std::nullopt;
  }
  byte_.value = static_cast<std::uint8_t>(byte_.value << 1 | (sda_ ? 1 : 0));
  if (bits_ < 8) return std::nullopt;
  if (byte_.place == 0) {
    byte_.address = byte_.value >> 1;
    listening_ = is_backpack(byte_.address) && (byte_.value & 1) == 0;
  }
  return listening_ ? std::make_optional(byte_) : std::nullopt;
}

}  // namespace lcdsim::discovery
