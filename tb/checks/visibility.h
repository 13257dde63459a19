// `blank`, `garbled`, `off-glass` and `custom-character`: whether the user sees their text.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tb/checks/check.h"
#include "tb/checks/miswiring.h"
#include "tb/checks/text_tracker.h"
#include "tb/criteria.h"

namespace lcdsim {

class Visibility : public Check {
 public:
  Visibility(const Lcd& lcd, Ledger& ledger, const Criteria& criteria);

  bool has_shown_text() const;
  /// The last screen is the one that the user has asked for, however odd its bytes.
  void take_as_meant() { is_meant_ = true; }

  void on_gap() override { saw_everything_ = false; }
  void on_transfer(const Transfer& transfer) override;
  void finish(Result& result) override;

 private:
  /// Returns whether it has failed `blank`.
  bool judge_wiring(Result& result, bool is_blank);
  void judge_blank(const Result& result);
  void judge_placement(const Result& result, int index);
  void judge_custom_characters(int index);
  std::optional<std::string> why_undecided(const Result& result) const;
  std::optional<Rule> garbling_rule() const;
  std::optional<Rule> cause_of_wrong_text() const;
  const TextTracker& tracker(int index) const { return trackers_[static_cast<std::size_t>(index)]; }

  std::vector<TextTracker> trackers_;
  MiswiringSearch miswiring_;
  bool expects_blank_;
  bool is_meant_ = false;
  bool saw_everything_;
  bool has_dropped_ = false;
  std::optional<std::uint8_t> first_character_;
  std::optional<Time> last_write_;
  Time longest_pause_{};  ///< Between two writes.
};

}  // namespace lcdsim
