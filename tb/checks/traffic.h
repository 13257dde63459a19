#pragma once

#include <cstdint>
#include <optional>

#include "tb/checks/check.h"

namespace lcdsim {

/// What the run exercised: its bytes, its coverage, and `no-traffic` if there was none.
class Traffic : public Check {
 public:
  using Check::Check;

  std::uint64_t transfers() const { return transfers_; }

  void on_transfer(const Transfer& transfer) override;
  void finish(Result& result) override;

 private:
  static constexpr std::uint64_t kEndlessPolling = 100;

  std::uint64_t transfers_ = 0;
  std::optional<Time> last_;
  bool written_ = false;
  std::uint64_t ready_reads_ = 0;  ///< The status reads in a row that said ready.
  Coverage coverage_;
};

}  // namespace lcdsim
