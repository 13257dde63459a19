// The rules about one controller's bytes: when they may come, and whether they make sense.
#pragma once

#include <optional>

#include "tb/checks/check.h"

namespace lcdsim {

class ByteOrder : public Check {
 public:
  ByteOrder(const Lcd& lcd, Ledger& ledger, int index) : Check(lcd, ledger), index_(index) {}

  void on_transfer(const Transfer& transfer) override;
  void on_gap() override { release_held(); }
  void finish(Result& /*result*/) override { release_held(); }

 private:
  /// A violation in a byte that may turn out to be the first wake-up after a restart.
  struct Held {
    Rule rule;
    Site site;
    std::string message;
    std::string detail;
  };

  void follow_restart(const Transfer& transfer);
  void fail(Held violation);
  void release_held();
  void check_nibbles(const Transfer& transfer);
  void check_wait(const Transfer& transfer);
  void check_busy(const Transfer& transfer);
  void check_slowest(const Transfer& transfer, Timing timing);
  Site diagnose_busy(const Transfer& transfer, Timing timing) const;
  void check_width(const Transfer& transfer);
  void check_meaning(const Transfer& transfer);
  void fail_address(const Transfer& transfer, Site at);
  /// A site in a transfer, which follows from whatever has garbled the bytes.
  Site site(const Transfer& transfer, Time time) const;
  bool eight_bits_on_four_wires(const Transfer& transfer) const;

  int index_;
  Operation running_ = Operation::Clear;  ///< A clear is all that a start state can have begun.
  bool loading_cgram_ = false;
  std::optional<Time> last_end_;
  bool polled_ = false;
  bool saw_ready_ = false;                  ///< The last poll gave a low flag.
  std::optional<std::uint8_t> widened_by_;  ///< The function set that left 4-bit mode.
  int wake_ups_awaited_ = 0;
  std::vector<Held> held_;
  std::optional<Rule> slip_;  ///< While the nibbles pair up wrongly: the rule that showed it.
};

}  // namespace lcdsim
