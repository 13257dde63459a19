// What happens on DB while a controller is read: who drives it and, in a recording, when the data
// came and whether it is what the model expects.
#pragma once

#include "tb/checks/enable_check.h"

namespace lcdsim {

class ReadCycle : public EnableCheck {
 public:
  using EnableCheck::EnableCheck;

  void on_transfer(const Transfer& transfer) override;
  void finish(Result& result) override;

 private:
  void on_instant(const Instant& now) override;
  void begin(const Instant& now);
  void end(const Instant& now);
  PinMask fighting(const Instant& now) const;
  void contention(const Site& at, const char* message);
  void count_clean_read();
  void check_delay(const Instant& now, bool is_status);
  void check_answer(const Transfer& transfer);
  bool is_long_overdue(const Transfer& read) const;
  bool bus_is_recorded() const;

  Operation running_ = Operation::Clear;
  bool reading_ = false;
  Time began_{};
  Time released_ = Time::min();     ///< When the controller lets DB go after the last read.
  std::optional<Time> db_changed_;  ///< Since this read began.
  bool fought_ = false;             ///< In this read.
  bool driven_before_ = false;      ///< DB held a value when this read began.
  bool polled_ = false;             ///< R/W has stayed high since a clean status read.
  PinMask last_answer_ = 0;
  bool written_ = false;  ///< A half of this byte looked like the master's.
};

}  // namespace lcdsim
