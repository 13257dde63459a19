// The target's side of the I2C protocol, for any device.
#pragma once

#include <optional>
#include <vector>

#include "models/lcd_setup.h"
#include "models/ports/events.h"

namespace lcdsim {

class I2cTarget {
 public:
  I2cTarget(const LcdSetup& setup, bool readable);

  /// Acts on one instant, and appends what happened. `to_send` is what a read would get now.
  void step(Time now, const Pins& pins, std::uint8_t to_send, std::vector<SerialEvent>& events);

  bool pulls_sda() const { return pulls_sda_; }
  std::optional<std::uint8_t> address() const { return address_; }

 private:
  enum class State : std::uint8_t { Idle, Address, Write, Read, Finished, Ignoring };

  void condition(Time now, bool stop, std::vector<SerialEvent>& events);
  void rise(Time now, std::uint8_t to_send, std::vector<SerialEvent>& events);
  SerialEvent take_address(Time now);
  void fall();
  bool is_ours() const;
  bool acknowledges() const;
  std::optional<bool> sda_level(const Pins& pins) const;

  std::vector<std::uint8_t> straps_;
  std::optional<std::uint8_t> address_;
  bool readable_;
  bool recorded_;
  bool real_hardware_;

  State state_ = State::Idle;
  std::optional<bool> scl_, sda_;  ///< None while unknown.
  int bits_ = 0;
  std::uint8_t received_ = 0;
  std::uint8_t sending_ = 0;
  bool pulls_sda_ = false;
};

}  // namespace lcdsim
