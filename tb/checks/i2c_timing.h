// The I2C rules, for the transactions that are addressed to the module.
#pragma once

#include <optional>
#include <set>
#include <vector>

#include "tb/checks/check.h"

namespace lcdsim {

class I2cTiming : public Check {
 public:
  using Check::Check;

  void on_pins(Time time, const Pins& pins) override;
  void on_serial(const SerialEvent& event) override;
  void finish(Result& result) override;

 private:
  struct Interval {
    Rule rule;
    std::optional<Time> from;
    Site site;
  };

  void condition(const SerialEvent& event);
  void rise(const SerialEvent& event);
  void address(const SerialEvent& event);
  void check_module_bit(Time time);
  /// Until the address byte has shown whose transaction this is, intervals wait.
  void measure(Rule rule, std::optional<Time> from, const Site& site);

  std::optional<Pins> pins_;
  std::optional<Time> started_, stopped_, scl_rose_, rose_, fell_, sda_changed_;
  std::optional<Time> sda_held_;  ///< From SCL's last fall to SDA's first change.
  bool ours_ = false;
  bool acknowledged_ = false;
  bool module_bit_ = false;  ///< SCL is high in a bit of the module's that nobody has fought yet.
  std::vector<Interval> waiting_;
  std::set<std::uint8_t> others_;  ///< The addresses tried that were not the module's.
  std::optional<SerialEvent> first_other_;
  bool ever_ours_ = false;
};

}  // namespace lcdsim
