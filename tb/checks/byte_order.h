#pragma once

#include <optional>

#include "tb/checks/check.h"

namespace lcdsim {

/// The rules about one controller's bytes: when they may come, and whether they make sense.
class ByteOrder : public Check {
 public:
  ByteOrder(const Lcd& lcd, Ledger& ledger, int index) : Check(lcd, ledger), index_(index) {}

  void on_transfer(const Transfer& transfer) override;

 private:
  void check_nibbles(const Transfer& transfer);
  void check_wait(const Transfer& transfer);
  void check_busy(const Transfer& transfer);
  Site diagnose_busy(const Transfer& transfer, Timing timing) const;
  void check_width(const Transfer& transfer);
  void check_meaning(const Transfer& transfer);
  /// A site in a transfer, which follows from whatever has garbled the bytes.
  Site site(const Transfer& transfer, Time time) const;
  bool eight_bits_on_four_wires(const Transfer& transfer) const;

  int index_;
  Operation running_ = Operation::Clear;  ///< A clear is all that a start state can have begun.
  bool loading_cgram_ = false;
  std::optional<Time> last_end_;
  bool polled_ = false;
  std::optional<Rule> slip_;  ///< While the nibbles pair up wrongly: the rule that showed it.
};

}  // namespace lcdsim
