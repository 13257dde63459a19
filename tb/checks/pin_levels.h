// `unknown` on the parallel bus: no X or Z on a pin while the controller uses it.
#pragma once

#include "tb/checks/enable_check.h"

namespace lcdsim {

class PinLevels : public EnableCheck {
 public:
  using EnableCheck::EnableCheck;

  void finish(Result& result) override;

 private:
  void on_instant(const Instant& now) override;

  bool in_use_ = false;  ///< There has been a pulse.
  bool enable_was_known_ = false;
  std::optional<Instant> unstrobed_;  ///< The last change of the bus while E had never had a level.
  bool failed_ = false;               ///< In this pulse.
};

}  // namespace lcdsim
