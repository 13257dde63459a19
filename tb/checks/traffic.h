// What the run exercised: its bytes, its coverage, and `no-traffic` if there was none.
#pragma once

#include <cstdint>
#include <optional>

#include "tb/checks/hang.h"

namespace lcdsim {

class Traffic : public Check {
 public:
  /// `hang` must outlive it.
  Traffic(const Lcd& lcd, Ledger& ledger, const Hang& hang) : Check(lcd, ledger), hang_(&hang) {}

  std::uint64_t transfers() const { return transfers_; }

  void on_pins(Time time, const Pins& pins) override;
  void on_transfer(const Transfer& transfer) override;
  void finish(Result& result) override;

 private:
  const Hang* hang_;
  std::uint64_t transfers_ = 0;
  std::optional<Time> last_;
  bool written_ = false;
  bool backpack_floats_e_ = false;
  Coverage coverage_;
};

}  // namespace lcdsim
