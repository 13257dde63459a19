// NXP's PCF8574: eight quasi-bidirectional pins behind I2C.
#pragma once

#include "models/ports/backpack.h"

namespace lcdsim {

/// It has no registers: each byte that is written is the outputs, and each that is read the pins.
class Pcf8574 final : public Backpack {
 public:
  void take(const SerialEvent& event) override {
    if (event.kind == SerialEvent::Kind::Byte) outputs_ = event.byte;
  }

  OutputLevels outputs() const override { return {outputs_}; }

  /// A high output is only a weak pull-up.
  std::uint8_t answer(OutputMask pulled_low) const override {
    return static_cast<std::uint8_t>(outputs_ & ~pulled_low);
  }

  OutputLevels levels_in(std::uint8_t answer) const override { return {answer}; }

 private:
  std::uint8_t outputs_ = 0xFF;
};

}  // namespace lcdsim
