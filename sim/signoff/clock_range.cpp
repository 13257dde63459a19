#include "sim/signoff/clock_range.h"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "models/base/quantities.h"

namespace lcdsim {
namespace {

/// The frequencies of four digits are numbered in order, from 1.000 Hz.
constexpr int kStepsInDecade = 9000;
constexpr int kDecadesSearched = 2;
constexpr int kLastStep = 10 * kStepsInDecade;

Frequency frequency_at(int step) {
  std::int64_t millihertz = 1000 + step % kStepsInDecade;
  for (int decade = 0; decade < step / kStepsInDecade; ++decade) millihertz *= 10;
  return Frequency::millihertz(millihertz);
}

int step_below(double hertz) {
  int step = 0;
  for (int stride = 1 << 17; stride > 0; stride /= 2) {
    if (step + stride <= kLastStep && frequency_at(step + stride).in_hertz() <= hertz)
      step += stride;
  }
  return step;
}

RunSpec at_clock(RunSpec spec, Frequency first) {
  const double ratio = first.in_hertz() / spec.board.clocks.front().frequency.in_hertz();
  for (ClockSpec& clock : spec.board.clocks) {
    clock.frequency =
        Frequency::millihertz(std::llround(clock.frequency.in_hertz() * ratio * 1000));
  }
  // The run covers as many clocks as before.
  if (spec.duration) spec.duration = std::chrono::ceil<Time>(*spec.duration / ratio);
  return spec;
}

/// An error that no clock changes: a rule with no limit, or two edges at one instant.
std::optional<Rule> error_at_any_clock(const RunSummary& run) {
  for (const auto& error : run.errors) {
    const auto rule =
        std::find_if(run.rules.begin(), run.rules.end(),
                     [&](const RunSummary::Measured& other) { return other.rule == error.first; });
    const bool has_interval = rule != run.rules.end() && rule->worst > Time{};
    const bool follows_the_clock = has_interval && error.first != Rule::EEdge;
    if (!follows_the_clock && error.first != Rule::Expect) return error.first;
  }
  return std::nullopt;
}

/// Narrows down on the border between passing and failing, in growing strides from a first guess.
class ClockSearch {
 public:
  ClockSearch(const RunSpec& spec, const RowRunner& run) : spec_(spec), run_(run) {}

  void from(int guess, int lowest, int highest) {
    int step = std::clamp(guess, lowest, highest);
    for (int stride = 1; attempt(step); stride = std::min(stride * 8, kStepsInDecade)) {
      if (passing && failing) {
        if (failing->first == passing->first + 1) return;
        step = (passing->first + failing->first) / 2;
      } else if (step == (passing ? highest : lowest)) {
        return;
      } else {
        step = std::clamp(passing ? step + stride : step - stride, lowest, highest);
      }
    }
  }

  std::optional<std::pair<int, RunSummary>> passing, failing;
  std::optional<RunSummary> stopped;  ///< A run that gave no verdict either way.

 private:
  bool attempt(int step) {
    RunSummary run = run_(at_clock(spec_, frequency_at(step)));
    if (!run.passed() && run.verdict != Verdict::Fail) {
      stopped = std::move(run);
      return false;
    }
    (run.passed() ? passing : failing).emplace(step, std::move(run));
    return true;
  }

  const RunSpec& spec_;
  const RowRunner& run_;
};

std::string outcome_of(const ClockSearch& search) {
  const auto at = [](const auto& attempt) { return to_string(frequency_at(attempt->first)); };
  if (!search.failing) return "still passes at " + at(search.passing);
  const std::string_view rule = info(search.failing->second.errors.at(0).first).id;
  if (!search.passing) return fmt::format("still breaks {} at {}", rule, at(search.failing));
  return fmt::format("passes at {}; breaks {} at {}", at(search.passing), rule, at(search.failing));
}

}  // namespace

void find_highest_clock(SignoffRow& row, const RowRunner& run) {
  const RunSpec& spec = row.spec.value();
  if (spec.board.clocks.empty()) {
    row.status = SignoffRow::Status::Skipped;
    row.detail = "the design makes its own clock";
    return;
  }
  RunSummary given = run(spec);
  if (!given.passed() && given.verdict != Verdict::Fail) return settle(row, std::move(given));
  row.status = SignoffRow::Status::Info;
  if (const std::optional<Rule> rule = error_at_any_clock(given)) {
    row.detail = fmt::format("none: {} does not depend on the clock", info(*rule).id);
    return;
  }

  // Every interval shrinks with the period, so the tightest one tells where to look first.
  const double hertz = spec.board.clocks.front().frequency.in_hertz();
  const RunSummary::Measured* tightest = given.tightest();
  const double room = tightest != nullptr ? std::chrono::duration<double>(tightest->worst.value()) /
                                                tightest->limit.value()
                                          : 1;
  const int here = step_below(hertz);
  constexpr int kReach = kDecadesSearched * kStepsInDecade;
  ClockSearch search(spec, run);
  search.from(step_below(hertz * room), given.passed() ? here : std::max(0, here - kReach),
              given.passed() ? std::min(kLastStep, here + kReach) : here + 1);
  if (search.stopped) return settle(row, std::move(*search.stopped));
  row.detail = outcome_of(search);
  if (search.passing && search.failing) row.highest_clock = frequency_at(search.passing->first);
  if (search.passing) row.run = std::move(search.passing->second);
}

}  // namespace lcdsim
