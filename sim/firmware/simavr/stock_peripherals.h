// The peripherals that stay simavr's own: timers, interrupt flags, the watchdog and the UART. This
// corrects what simavr 1.6 gets wrong about them, and marks the pins that they take as unknown.
#pragma once

#include <cstdint>
#include <vector>

#include "sim/firmware/simavr/ports.h"

namespace lcdsim::avr {

class StockPeripherals : public Peripheral {
 public:
  StockPeripherals(Core& core, Ports& ports, Host& host, const Family& family);
  void reset() override;
  void after_write(std::uint16_t address) override;

 private:
  /// A pin that a peripheral drives while some bits are set.
  struct Output {
    avr_regbit_t when;
    PortPin pin;
  };

  void adopt_timer(avr_timer_t& timer);
  void adopt_flag(avr_int_vector_t& vector);
  void adopt_uarts();
  void adopt_watchdog();
  void take_pins();

  Core& core_;
  Ports& ports_;
  Host& host_;
  const Family& family_;
  avr_uart_t* uart_ = nullptr;  ///< The one whose pins are known.
  std::vector<avr_timer_t*> timers_;
  std::vector<Output> outputs_;
  std::vector<avr_int_vector_t*> flags_;
  std::vector<avr_int_vector_t*> timer_flags_;
  std::vector<bool> matters_;  ///< By address: whether after_write() has anything to do.
};

}  // namespace lcdsim::avr
