#include "tb/checks/reset_flow.h"

#include <fmt/core.h>

#include <utility>

namespace lcdsim {
namespace {

/// Drivers wait 4.1 to 10 ms between wake-ups. A capture that is quiet for longer before its first
/// pulse has not missed one.
constexpr Time kLongerThanAWakeUp = std::chrono::milliseconds(15);

}  // namespace

void ResetFlow::on_pins(Time time, const Pins& /*pins*/) {
  if (!watched_from_) watched_from_ = time;
}

void ResetFlow::on_transfer(const Transfer& transfer) {
  if (judged_ || transfer.controller != index_ || transfer.access == Access::ReadStatus) return;
  if (transfer.access != Access::WriteInstruction) return judge(!transfer.before.eight_bit);
  for (const Pulse& pulse : transfer.pulses()) take(pulse);
}

void ResetFlow::finish(Result& /*result*/) {
  if (!judged_) judge(!controller(index_).registers().eight_bit);
}

void ResetFlow::take(const Pulse& pulse) {
  if (!first_pulse_) first_pulse_ = pulse.time;
  nibbles_ = nibbles_ << 4 | pulse.db >> 4U;
  times_ = {times_[1], times_[2], pulse.time};
  if ((nibbles_ & 0xFFF) == 0x333 && (!best_ || waits_hold(times_))) best_ = times_;
  // 30h 30h 30h and 03h 03h 03h, as pairs of nibbles, both hold this.
  if ((nibbles_ & 0xFFFFF) == 0x30303) sent_as_bytes_ = true;
}

bool ResetFlow::waits_hold(const WakeUps& times) const {
  const auto holds = [&](Time wait, Timing timing) {
    return compare(wait, limits().time(timing), false, setup().sample_rate) != Outcome::Broken;
  };
  return holds(times[1] - times[0], Timing::FirstWakeUp) &&
         holds(times[2] - times[1], Timing::SecondWakeUp);
}

bool ResetFlow::saw_the_start() const {
  if (!first_pulse_ || !watched_from_ || joined_mid_stream()) return false;
  const bool from_time_zero = !setup().sample_rate && *watched_from_ == Time{};
  return from_time_zero || *first_pulse_ - *watched_from_ > kLongerThanAWakeUp;
}

void ResetFlow::judge(bool four_bit) {
  judged_ = true;
  if (best_ && (waits_hold(*best_) || saw_the_start())) return measure(*best_);
  if (!four_bit || !saw_the_start()) return;

  Site at = site(first_pulse_.value_or(Time{}));
  ledger().fail(
      Rule::ResetFlow, at.because(sent_as_bytes_ ? Cause::WakeUpsAsBytes : Cause::Plain),
      fmt::format("{}, so a restart of the master can leave the nibbles out of step",
                  sent_as_bytes_ ? "the wake-ups are sent as whole bytes, with a 0 between the 3s"
                                 : "4-bit mode is entered without the wake-ups 3, 3, 3"),
      fmt::format("{} after the first and {} after the second",
                  to_string(limits().time(Timing::FirstWakeUp)),
                  to_string(limits().time(Timing::SecondWakeUp))));
}

void ResetFlow::measure(const WakeUps& times) {
  ledger().measure(Rule::ResetFlow, times[0], site(times[1]).because(Cause::FirstWakeUp),
                   limits()[Timing::FirstWakeUp].value(),
                   "the second wake-up (3) came {1} after the first");
  ledger().measure(Rule::ResetFlow, times[1], site(times[2]).because(Cause::SecondWakeUp),
                   limits()[Timing::SecondWakeUp].value(),
                   "the third wake-up (3) came {1} after the second");
}

}  // namespace lcdsim
