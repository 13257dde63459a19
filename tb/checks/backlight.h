// `backlight`: whether a backpack ever lights the glass.
#pragma once

#include "tb/checks/check.h"

namespace lcdsim {

/// Only the time from the first write on counts: a PCF8574 lights it by itself at power-on.
class Backlight : public Check {
 public:
  using Check::Check;

  void on_transfer(const Transfer& transfer) override;
  void on_backlight(Time /*time*/) override { look(); }
  void finish(Result& result) override;

 private:
  void look();

  bool written_ = false;
  bool was_lit_ = false;
};

}  // namespace lcdsim
