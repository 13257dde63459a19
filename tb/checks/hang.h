// `stuck`, and an E that is left high: the ways in which a master stops in the middle of its work.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "tb/checks/check.h"

namespace lcdsim {

class Hang : public Check {
 public:
  using Check::Check;

  /// Whether the master has read a low flag for so long that it seems never to stop.
  bool polls_for_ever() const;
  /// How many of the last transfers were reads of a low flag.
  std::uint64_t low_reads() const { return low_reads_; }
  /// "lcd_e rose at 50 ms and never fell", if E has been high for far longer than any pulse.
  std::optional<std::string> held_enable(const Result& result) const;

  void on_pins(Time time, const Pins& pins) override;
  void on_transfer(const Transfer& transfer) override;
  void finish(Result& result) override;

 private:
  void fail(const Result& result, Site at, const std::string& message);

  std::uint64_t low_reads_ = 0;
  std::uint64_t most_low_reads_ = 0;  ///< In any earlier row of them, which did end.
  Time first_low_read_{}, last_low_read_{};

  std::optional<Pins> pins_;
  std::optional<Time> rose_;  ///< While an E is high.
  std::optional<Time> longest_pulse_;
  bool bus_moved_ = false;  ///< Since E last fell.
};

}  // namespace lcdsim
