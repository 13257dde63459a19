// The screen that the nominal run ended with, which every other row must end with too.
#pragma once

#include <string>
#include <vector>

#include "sim/run/simulate/look_ahead.h"
#include "sim/signoff/run_summary.h"

namespace lcdsim {

class NominalScreen {
 public:
  /// `changing` are the cells that may hold anything.
  NominalScreen(const RunSummary& nominal, CellSet changing);

  bool is_still() const { return changing_.empty(); }

  /// Fails `expect` in a run that ended with another screen, and makes the run's spec one that
  /// fails so. Of another module, the cells that both have at one address are compared, and
  /// with another character ROM only as far as both show ASCII.
  void compare(RunSummary& run) const;

 private:
  std::vector<std::u32string> rows_;
  Module module_;
  CellSet changing_;
};

}  // namespace lcdsim
