#pragma once

#include "tb/checks/enable_check.h"

namespace lcdsim {

/// `unknown` on the parallel bus: no X or Z on a pin while the controller uses it.
class PinLevels : public EnableCheck {
 public:
  using EnableCheck::EnableCheck;

 private:
  void on_instant(const Instant& now) override;

  bool in_use_ = false;  ///< There has been a pulse.
  bool failed_ = false;  ///< In this pulse.
};

}  // namespace lcdsim
