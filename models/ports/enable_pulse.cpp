#include "models/ports/enable_pulse.h"

#include <utility>

namespace lcdsim {

// A capture may begin inside a pulse, and a backpack's outputs are all high at power-on. Only a
// simulation that is seen from its start shows what the design means by an E that starts high.
EnablePulse::EnablePulse(const LcdSetup& setup, const StartState& start, int index)
    : enable_(enable_of(index)),
      db_(wired_db(setup.corner.bus)),
      first_values_until_(start.first_values_until),
      reset_may_last_until_(setup.recorded ? setup.corner.limits.time(Timing::PowerOn) : Time{}),
      may_start_high_(!setup.sample_rate && !has_backpack(setup.corner.bus) &&
                      start.kind != StartState::Kind::MidStream) {}

EnablePulse::Step EnablePulse::step(Time now, const Pins& before, const Pins& after) {
  if (!std::exchange(begun_, true) && now > first_values_until_) may_start_high_ = false;
  const Logic level = after[enable_];
  if (level == Logic::High) {
    if (in_pulse_) return Step::Within;
    in_pulse_ = before[enable_] == Logic::Low;
    return in_pulse_ ? Step::Rise : Step::None;
  }
  if (std::exchange(in_pulse_, false)) return level == Logic::Low ? Step::Fall : Step::Lost;
  if (level != Logic::Low || !std::exchange(may_start_high_, false)) return Step::None;
  const bool writes = before[enable_] == Logic::High && first_fall_writes(now, before, after);
  return writes ? Step::Fall : Step::None;
}

/// Not so where the pins are only taking their first values.
bool EnablePulse::first_fall_writes(Time now, const Pins& before, const Pins& after) const {
  const PinMask ones = before.at(Logic::High) & db_;
  const PinMask zeros = before.at(Logic::Low) & db_;
  const bool holds_byte = ones != 0 && zeros != 0 && (ones | zeros) == db_;
  const bool all_reset_at_once =
      now < reset_may_last_until_ && (after.differences(before) & db_) != 0;
  return holds_byte && before[Pin::Rw] == Logic::Low && now > first_values_until_ &&
         !all_reset_at_once;
}

}  // namespace lcdsim
