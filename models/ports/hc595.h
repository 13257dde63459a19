// The 74HC595: a shift register with an output latch, from NXP's datasheet.
#pragma once

#include "models/ports/backpack.h"

namespace lcdsim {

/// The last bit to be shifted in is Q0. Both registers are taken to be zero at power-on.
class Hc595 final : public Backpack {
 public:
  void take(const SerialEvent& event) override {
    if (event.kind == SerialEvent::Kind::Rise) {
      shifted_ = static_cast<std::uint8_t>(shifted_ << 1 | event.byte);
    }
    if (event.kind == SerialEvent::Kind::Stop) stored_ = shifted_;
  }

  OutputLevels outputs() const override { return {stored_}; }

 private:
  std::uint8_t shifted_ = 0;
  std::uint8_t stored_ = 0;
};

}  // namespace lcdsim
