// `expect`: the screens that must appear in order, and the one that must be left at the end.
#pragma once

#include <optional>
#include <vector>

#include "tb/checks/check.h"
#include "tb/checks/row_pattern.h"
#include "tb/criteria.h"

namespace lcdsim {

class Expectations : public Check {
 public:
  /// Throws Error for more rows than the module has.
  Expectations(const Lcd& lcd, Ledger& ledger, const Criteria& criteria);

  bool met() const;
  /// Whether the criteria name any screen at all.
  bool are_given() const { return !sequence_.empty() || !last_.rows.empty(); }

  void on_transfer(const Transfer& transfer) override;
  void finish(Result& result) override;

 private:
  struct Expected {
    ScreenPattern source;
    std::vector<RowPattern> rows;
  };

  Expected compile(const ScreenPattern& source, bool wildcards) const;
  static ScreenMismatch compare(const Expected& expected, const Screen& screen);
  void look(Time time);
  Site failure_at(Time time) const;
  void finish_last(Result& result);

  std::vector<Expected> sequence_;
  std::size_t seen_ = 0;
  std::optional<ScreenMismatch> nearest_;  ///< To the screen that is awaited.
  Expected last_;
  bool has_other_errors_ = false;
};

}  // namespace lcdsim
