// The datasheet's write and read cycle: the widths of E, and the setups and holds around it.
#pragma once

#include <array>

#include "tb/checks/enable_check.h"

namespace lcdsim {

class StrobeTiming : public EnableCheck {
 public:
  StrobeTiming(const Lcd& lcd, Ledger& ledger, int index, std::optional<Time> edge)
      : EnableCheck(lcd, ledger, index), edge_(edge) {}

  void finish(Result& result) override;

 private:
  static constexpr Time kLongestStrobe = std::chrono::milliseconds(10);

  void on_instant(const Instant& now) override;
  void rise(const Instant& now);
  void fall(const Instant& now);
  void move(const Instant& now);
  void check_setup(Rule rule, PinMask pins, Site at);
  void fail_stable(Site at);
  Site interval_site(Time time, PinMask pins, std::optional<Time> from) const;

  std::optional<Time> edge_;
  std::optional<Time> rose_, fell_;
  std::array<std::optional<Time>, kPinCount> changed_at_;
  Hold address_hold_{Rule::AddrHold};
  Hold data_hold_{Rule::DataHold};
  bool address_moved_ = false;  ///< In this pulse.
  bool was_short_ = false;      ///< The last pulse broke e-high.
};

}  // namespace lcdsim
