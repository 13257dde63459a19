#include "tb/checks/pin_levels.h"

namespace lcdsim {

void PinLevels::on_instant(const Instant& now) {
  in_use_ = in_use_ || now.rises || now.falls;
  if (now.rises) failed_ = false;
  if ((now.rises || now.within) && !failed_) {
    failed_ = fail_if_unknown(now.after, site(now.time, kAddressPins));
  }
  if (now.falls && !failed_) {
    const Site at = site(now.time, Instant::reads(now.before) ? 0 : now.lines);
    if (!fail_if_unknown(now.before, at)) ledger().pass(Rule::Unknown, at);
  }
  // E is always in use, except while a design is still leaving its reset.
  const bool was_known = (known_pins(now.before) & enable()) != 0;
  const bool is_awake = setup().start.power_on && now.time >= controller(index()).awake_at();
  if (was_known && (now.changed & enable()) != 0 && (in_use_ || is_awake)) {
    fail_if_unknown(now.after, site(now.time, enable()));
  }
  enable_was_known_ = enable_was_known_ || was_known || (known_pins(now.after) & enable()) != 0;
  if (!enable_was_known_ && (now.changed & known_pins(now.before) & now.lines) != 0)
    unstrobed_ = now;
}

/// An E that floats for the whole run has no edge at which to be found.
void PinLevels::finish(Result& /*result*/) {
  if (enable_was_known_ || !unstrobed_) return;
  fail_if_unknown(unstrobed_->after, site(unstrobed_->time, enable()));
}

}  // namespace lcdsim
