// The SPI as a master, edge by edge, in place of simavr's, which takes 100 us for any byte.
//
// SCK's period, polarity and phase and the order of the bits are the registers'. That the first
// edge comes half a period after the write to SPDR, and SPIF with the last, is a model.
#pragma once

#include <cstdint>

#include "sim/firmware/simavr/ports.h"

namespace lcdsim::avr {

class Spi : public Peripheral {
 public:
  Spi(Core& core, Ports& ports, SpiPins pins);
  void reset() override;
  void after_write(std::uint16_t address) override;

 private:
  static constexpr int kEdgesInByte = 16;

  bool has(std::uint8_t control_bits) const;
  Cycle half_period() const;
  void send(std::uint8_t byte);
  void take_edge();
  void clear_flag();
  void drive();

  Core& core_;
  Ports& ports_;
  SpiPins pins_;
  avr_spi_t& module_;
  Alarm alarm_;
  Origin origin_;  ///< The write to SPDR.
  int edges_done_ = kEdgesInByte;
  std::uint8_t shifter_ = 0;
  std::uint8_t received_ = 0;
  bool mosi_ = false;
};

}  // namespace lcdsim::avr
