#include "tb/checks/pin_levels.h"

namespace lcdsim {

void PinLevels::on_instant(const Instant& now) {
  if (now.rises) {
    in_use_ = true;
    failed_ = false;
  }
  if ((now.rises || now.within) && !failed_) {
    failed_ = fail_if_unknown(now.after, site(now.time, kAddressPins));
  }
  if (now.falls && !failed_) {
    const Site at = site(now.time, Instant::reads(now.before) ? 0 : now.lines);
    if (!fail_if_unknown(now.before, at)) ledger().pass(Rule::Unknown, at);
  }
  // E is always in use, except while a design is still leaving its reset.
  const auto was_known =
      static_cast<PinMask>(now.before.at(Logic::Low) | now.before.at(Logic::High));
  if ((now.changed & was_known & enable()) != 0 &&
      (in_use_ || (setup().start.power_on && now.time >= controller(index()).awake_at()))) {
    fail_if_unknown(now.after, site(now.time, enable()));
  }
}

}  // namespace lcdsim
