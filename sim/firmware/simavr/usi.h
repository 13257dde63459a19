// The ATtiny's USI as a two-wire or three-wire master, which simavr lacks. The firmware makes each
// edge, so the times are as exact as a port's. It raises no interrupt, and Timer 0 cannot clock it.
#pragma once

#include <cstdint>

#include "sim/firmware/simavr/ports.h"

namespace lcdsim::avr {

class Usi : public Peripheral {
 public:
  Usi(Core& core, Ports& ports, UsiPins pins);
  void reset() override;
  void after_write(std::uint16_t address) override;

 private:
  bool has(std::uint8_t control_bit) const;
  void write_control(std::uint8_t value);
  void shift();
  void count();
  bool is_released(PortPin pin) const { return !ports_.is_output(pin) || ports_.is_set(pin); }
  void drive();

  Core& core_;
  Ports& ports_;
  UsiPins pins_;
  bool clock_ = true;
  bool latch_ = false;  ///< It holds the outgoing bit while the other side samples it.
  bool sda_ = true;     ///< What the chip itself does to the line.
};

}  // namespace lcdsim::avr
