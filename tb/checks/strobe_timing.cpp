#include "tb/checks/strobe_timing.h"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

namespace lcdsim {

// What moves as E falls has a hold of 0 and leaves the setup alone; what moves as E rises has a
// setup of 0. Hence this order.
void StrobeTiming::on_instant(const Instant& now) {
  if (now.falls) fall(now);
  if ((now.changed & (kAddressPins | kDbPins)) != 0) move(now);
  if (now.rises) rise(now);
}

/// A backpack's outputs change together, so there an interval of 0 is certain at any sample rate.
Site StrobeTiming::interval_site(Time time, PinMask pins, std::optional<Time> from) const {
  Site at = site(time, pins);
  at.exact = has_backpack(setup().corner.bus) && from == time;
  return at.exact ? at.because(Cause::BackpackByte) : at;
}

void StrobeTiming::rise(const Instant& now) {
  if (fell_ > rose_) {
    const Site at = site(now.time, enable());
    const bool low_broken = ledger().measure(Rule::ELow, fell_, at) == Outcome::Broken;
    Site cycle = at;
    if (was_short_ || low_broken) cycle.following(was_short_ ? Rule::EHigh : Rule::ELow);
    if (rose_) ledger().measure(Rule::ECycle, rose_, cycle);
  }
  rose_ = now.time;
  address_moved_ = false;
  check_setup(Rule::AddrSetup, kAddressPins, site(now.time, 0));
  if (edge_) {
    Site at = site(now.time, enable());
    at.exact = true;
    ledger().measure(Rule::EEdge, now.time - *edge_, at);
  }
}

void StrobeTiming::fall(const Instant& now) {
  was_short_ =
      rose_ && ledger().measure(Rule::EHigh, rose_, site(now.time, enable())) == Outcome::Broken;
  fell_ = now.time;
  if (!address_moved_) ledger().pass(Rule::AddrStable, site(now.time, 0));
  address_hold_.open(ledger(), site(now.time, kAddressPins));
  if (Instant::reads(now.before)) {
    data_hold_.close(ledger());
    return;
  }
  check_setup(Rule::DataSetup, now.lines, site(now.time, 0));
  data_hold_.open(ledger(), site(now.time, now.lines));
}

void StrobeTiming::check_setup(Rule rule, PinMask pins, Site at) {
  std::optional<Time> last;
  for (int i = 0; i < kPinCount; ++i) {
    const auto pin = static_cast<Pin>(i);
    const std::optional<Time> changed = changed_at_[static_cast<std::size_t>(i)];
    if ((pins & mask_of(pin)) == 0 || !changed) continue;
    if (rule == Rule::AddrSetup) ledger().note_window(pin, &PinWindow::setup, at.time - *changed);
    if (changed > last) at.pins = 0;
    if (changed >= last) at.pins |= mask_of(pin);
    last = std::max(last, changed);
  }
  at = interval_site(at.time, at.pins, last);
  if (rule == Rule::DataSetup && last) {
    ledger().note_window(Pin::Db7, &PinWindow::setup, at.time - *last);
    if (was_short_ && last <= rose_) at.following(Rule::EHigh);
  }
  ledger().measure(rule, last, at);
}

void StrobeTiming::move(const Instant& now) {
  Site at = interval_site(now.time, now.changed, fell_);
  if (const std::optional<Time> held = data_hold_.change(ledger(), at)) {
    ledger().note_window(Pin::Db7, &PinWindow::hold, *held);
    // One write of a port that moves RS along with the data is one cause.
    if (*held < limits().time(Timing::DataHold)) at.following(Rule::DataHold);
  }
  address_hold_.change(ledger(), at);
  const PinMask address = now.changed & kAddressPins;
  if (address != 0 && now.within && !std::exchange(address_moved_, true)) {
    fail_stable(site(now.time, address));
  }
  for (int i = 0; i < kPinCount; ++i) {
    const auto pin = static_cast<Pin>(i);
    if ((now.changed & mask_of(pin)) == 0) continue;
    changed_at_[static_cast<std::size_t>(i)] = now.time;
    if ((address & mask_of(pin)) != 0 && fell_) {
      ledger().note_window(pin, &PinWindow::hold, now.time - *fell_);
    }
  }
}

void StrobeTiming::fail_stable(Site at) {
  std::string message =
      fmt::format(fmt::runtime(info(Rule::AddrStable).broken), datasheet_name(at.pins));
  // A probe cannot tell a pin that floats high from one that is driven, and the pins of a
  // microcontroller float until its firmware has set them up.
  if (setup().sample_rate && !fell_ && at.time - rose_.value_or(at.time) > kLongestStrobe) {
    at.severity = Severity::Warning;
    message += ", in a first pulse so long that the master was probably leaving its reset";
  }
  ledger().fail(Rule::AddrStable, at, message);
}

/// A hold that the end of the run cuts short was not seen to be met, and is not counted.
void StrobeTiming::finish(Result& result) {
  if (!fell_) return;
  const Time held = result.end - *fell_;
  if (held >= limits().time(Timing::AddrHold)) address_hold_.close(ledger());
  if (held >= limits().time(Timing::DataHold)) data_hold_.close(ledger());
}

}  // namespace lcdsim
