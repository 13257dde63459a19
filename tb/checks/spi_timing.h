// The SPI rules, while the module is selected.
#pragma once

#include <optional>

#include "tb/checks/check.h"

namespace lcdsim {

class SpiTiming : public Check {
 public:
  using Check::Check;

  void on_pins(Time time, const Pins& pins) override;
  void on_serial(const SerialEvent& event) override;

 private:
  void rise(const SerialEvent& event);
  void deselect(const SerialEvent& event);

  std::optional<Pins> pins_;
  std::optional<Time> selected_, deselected_, rose_, fell_, sda_changed_, rs_changed_;
  Hold data_hold_{Rule::SpiDataHold};
  Hold rs_hold_{Rule::SpiRsHold};
  bool in_use_ = false;  ///< A bit has been taken.
};

}  // namespace lcdsim
