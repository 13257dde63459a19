// The TWI as a master, edge by edge, in place of simavr's, which passes whole bytes.
//
// SCL's period is the datasheet's, 16 + 2 * TWBR * 4^TWPS cycles. The rest is a model: SCL is low
// for half of it, SDA changes in the middle of that half, and a START or STOP takes half a period
// for each edge. There is no clock stretching and no other master.
#pragma once

#include <cstdint>
#include <deque>

#include "sim/firmware/simavr/ports.h"

namespace lcdsim::avr {

class Twi : public Peripheral {
 public:
  Twi(Core& core, Ports& ports, TwiPins pins);
  void reset() override;

 private:
  enum class Action : std::uint8_t { PullSda, FreeSda, FreeScl, EndBit, Started, Stopped };
  struct Step {
    Cycle delay;
    Action action;
  };
  enum class Role : std::uint8_t { Idle, Addressing, Sending, Receiving };

  void write_control(std::uint8_t value);
  Cycle half_period() const;
  void plan_rise(bool sda_high);
  void plan_start();
  void plan_stop();
  void plan_byte();
  void take_step();
  void end_bit();
  void finish(std::uint8_t status);
  void drive(PortPin pin, bool low);

  Core& core_;
  Ports& ports_;
  TwiPins pins_;
  avr_twi_t& module_;
  Alarm alarm_;
  std::deque<Step> steps_;
  Origin origin_;  ///< The write that set the steps off.
  Role role_ = Role::Idle;
  int bits_done_ = 0;
  bool acknowledges_ = false;
};

}  // namespace lcdsim::avr
