// The base of the checks that follow one controller's E.
#pragma once

#include "models/ports/enable_pulse.h"
#include "tb/checks/check.h"

namespace lcdsim {

/// One instant as one controller's E frames it.
struct Instant {
  Time time{};
  Pins before;
  Pins after;
  PinMask changed = 0;
  PinMask lines = 0;    ///< The DB lines that count.
  bool rises = false;   ///< A pulse begins,
  bool falls = false;   ///< ends,
  bool within = false;  ///< or goes on. An E that is high from the start can only fall.

  static bool reads(const Pins& pins) { return pins[Pin::Rw] == Logic::High; }
};

/// A check of the parallel bus as one controller sees it.
class EnableCheck : public Check {
 public:
  EnableCheck(const Lcd& lcd, Ledger& ledger, int index)
      : Check(lcd, ledger), index_(index), pulse_(lcd.setup(), lcd.start(), index) {}

  void on_pins(Time time, const Pins& pins) final;

 protected:
  virtual void on_instant(const Instant& now) = 0;

  int index() const { return index_; }
  PinMask enable() const { return mask_of(enable_of(index_)); }
  Site site(Time time, PinMask pins) const { return {time, pins, index_}; }

 private:
  int index_;
  std::optional<Pins> before_;
  EnablePulse pulse_;
};

}  // namespace lcdsim
