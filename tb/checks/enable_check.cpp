#include "tb/checks/enable_check.h"

#include <utility>

namespace lcdsim {

void EnableCheck::on_pins(Time time, const Pins& pins) {
  const std::optional<Pins> before = std::exchange(before_, pins);
  if (!before) return;
  const Pin e = enable_of(index_);
  Instant now{time, *before, pins, pins.differences(*before)};
  now.lines = controller(index_).registers().eight_bit ? wired_db(setup().corner.bus) : kDbHighPins;
  now.rises = now.before[e] == Logic::Low && pins[e] == Logic::High;
  now.falls = in_pulse_ && pins[e] == Logic::Low;
  now.within = in_pulse_ && pins[e] == Logic::High;
  in_pulse_ = now.rises || now.within;
  on_instant(now);
}

}  // namespace lcdsim
