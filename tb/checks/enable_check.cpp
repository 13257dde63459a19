#include "tb/checks/enable_check.h"

#include <utility>

namespace lcdsim {

void EnableCheck::on_pins(Time time, const Pins& pins) {
  const std::optional<Pins> before = std::exchange(before_, pins);
  const EnablePulse::Step step = pulse_.step(time, before.value_or(pins), pins);
  if (!before) return;
  Instant now{time, *before, pins, pins.differences(*before)};
  now.lines = controller(index_).registers().eight_bit ? wired_db(setup().corner.bus) : kDbHighPins;
  now.rises = step == EnablePulse::Step::Rise;
  now.falls = step == EnablePulse::Step::Fall;
  now.within = step == EnablePulse::Step::Within;
  on_instant(now);
}

}  // namespace lcdsim
