#include "tb/checks/expectations.h"

#include <algorithm>

#include <fmt/core.h>
#include <lcdsim/error.h>

#include "models/base/text.h"

namespace lcdsim {
namespace {

constexpr std::size_t kLongestPattern = 1000;

std::string first_difference(const ScreenMismatch& mismatch) {
  const auto row = static_cast<std::size_t>(mismatch.cells.front().row);
  const std::string shown = without_trailing_blanks(mismatch.actual[row]);
  return fmt::format("row {} shows {}, not {}", row + 1, in_quotes(shown),
                     in_quotes(mismatch.expected[row]));
}

}  // namespace

Expectations::Expectations(const Lcd& lcd, Ledger& ledger, const Criteria& criteria)
    : Check(lcd, ledger), last_(compile({criteria.expected_rows, std::nullopt}, false)) {
  for (const ScreenPattern& screen : criteria.expected_screens)
    sequence_.push_back(compile(screen, true));
  look(Time{});
}

Expectations::Expected Expectations::compile(const ScreenPattern& source, bool wildcards) const {
  const Module& module = setup().corner.module;
  if (source.rows.size() > module.rows.size()) {
    throw Error(
        fmt::format("{} are expected, but {} has {}; expect fewer, or choose another module",
                    counted(source.rows.size(), "row"), module.name, module.rows.size()));
  }
  Expected expected{source, {}};
  for (const std::string& row : source.rows) {
    if (row.size() > kLongestPattern) {
      throw Error(
          fmt::format("an expected row is over the limit of {} bytes; give each row on its own",
                      kLongestPattern));
    }
    expected.rows.emplace_back(row, wildcards, *module.font);
  }
  return expected;
}

ScreenMismatch Expectations::compare(const Expected& expected, const Screen& screen) {
  ScreenMismatch mismatch{expected.source.rows, screen.text(), {}};
  for (std::size_t y = 0; y < expected.rows.size(); ++y) {
    for (const int x : expected.rows[y].differences(screen.rows[y])) {
      mismatch.cells.push_back({static_cast<int>(y), x});
    }
  }
  return mismatch;
}

bool Expectations::met() const {
  return seen_ == sequence_.size() && compare(last_, lcd().screen()).cells.empty();
}

void Expectations::on_transfer(const Transfer& transfer) {
  if (!is_read(transfer.access)) look(transfer.time);
}

void Expectations::look(Time time) {
  for (; seen_ < sequence_.size(); ++seen_) {
    const Expected& awaited = sequence_[seen_];
    ScreenMismatch mismatch = compare(awaited, lcd().screen());
    const bool late = time > awaited.source.by.value_or(time);
    if (late && nearest_) return;
    if (late || !mismatch.cells.empty()) {
      if (!nearest_ || mismatch.cells.size() < nearest_->cells.size())
        nearest_ = std::move(mismatch);
      return;
    }
    ledger().pass(Rule::Expect, site_at(time));
    nearest_.reset();
  }
}

Site Expectations::failure_at(Time time) const {
  Site at = site_at(time).because(has_other_errors_ ? Cause::OtherErrors : Cause::Plain);
  at.follows = ledger().first_with_error({Rule::NoTraffic, Rule::Blank});
  return at;
}

void Expectations::finish(Result& result) {
  has_other_errors_ = ledger().has_errors();
  if (!last_.rows.empty()) finish_last(result);
  if (!nearest_) return;
  const std::optional<Time> by = sequence_[seen_].source.by;
  ledger().fail(
      Rule::Expect, failure_at(std::min(by.value_or(result.end), result.end)),
      fmt::format(
          "expected screen {} of {} did not appear{}{}", seen_ + 1, sequence_.size(),
          by ? " by " + to_string(*by) : "",
          nearest_->cells.empty() ? "" : "; at its nearest, " + first_difference(*nearest_)));
  if (!result.mismatch) result.mismatch = nearest_;
}

void Expectations::finish_last(Result& result) {
  const Site at = site_at(result.end);
  const auto known = [&](std::size_t y, std::size_t x) {
    return x >= result.screen.rows[y].size() || result.screen.rows[y][x].known;
  };
  ScreenMismatch mismatch = compare(last_, result.screen);
  const bool certain =
      std::any_of(mismatch.cells.begin(), mismatch.cells.end(), [&](Position cell) {
        return known(static_cast<std::size_t>(cell.row), static_cast<std::size_t>(cell.column));
      });
  if (certain) {
    ledger().fail(Rule::Expect, failure_at(result.end), first_difference(mismatch));
    result.mismatch = std::move(mismatch);
    return;
  }
  bool all_known = mismatch.cells.empty();
  for (std::size_t y = 0; y < last_.rows.size(); ++y) {
    for (std::size_t x = 0; x < last_.rows[y].size(); ++x) all_known = all_known && known(y, x);
  }
  if (all_known) return ledger().pass(Rule::Expect, at);
  ledger().leave_undecided(Rule::Expect, at,
                           "some of the expected cells were written before the recording began");
}

}  // namespace lcdsim
