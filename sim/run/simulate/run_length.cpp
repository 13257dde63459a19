#include "sim/run/simulate/run_length.h"

#include <algorithm>

#include <fmt/core.h>

#include "models/base/quantities.h"

namespace lcdsim {
namespace {

using namespace std::chrono_literals;

/// Designs often pause for one or two seconds between messages, and tick once a second.
constexpr Time kSilence = 2200ms;
constexpr Time kRepeating = 1200ms;
constexpr Time kCap = 5s;
constexpr std::int64_t kCheapClocks = 1 << 26;
constexpr Time kLongestCheap = 60s;
/// On a slow engine no pause is waited out for longer than this many clocks of the fast one would
/// take, and no run lasts longer than a few such pauses.
constexpr std::int64_t kAffordableClocks = 1 << 27;
constexpr int kAffordablePauses = 8;
/// Of a design that makes its clock with delays.
constexpr Time kUsualPeriod = 20ns;
/// A design that has sent fewer bytes than fill a screen may be stepping on a very slow tick.
constexpr std::uint64_t kScreenful = 40;
constexpr int kSlowDesignFactor = 6;
/// Pins that move with nearly every clock, and not the clocks, are then what a run costs.
constexpr std::uint64_t kManyMoves = 1'000'000;
constexpr Time kCapAfterManyMoves = 60ms;

}  // namespace

RunLength::RunLength(const TrafficWatch& traffic, const Stimulus& stimulus,
                     std::optional<Frequency> clock, int slowness)
    : traffic_(traffic) {
  for (const DriveInput& drive : stimulus.drives) last_drive_ = std::max(last_drive_, drive.at);
  const auto time_of = [&](std::int64_t clocks) {
    const Time period = clock ? clock->period() : kUsualPeriod;
    return period >= kLongestCheap / clocks ? kLongestCheap : period * clocks;
  };
  if (clock) cheap_ = time_of(kCheapClocks / slowness);
  if (slowness > 1) affordable_ = time_of(kAffordableClocks / slowness);
}

Time RunLength::cap() const {
  const bool is_slow = traffic_.count() != 0 && traffic_.count() < kScreenful;
  if (traffic_.moves() > kManyMoves) return last_drive_ + kCapAfterManyMoves;
  const Time usual_cap = std::max(is_slow ? kSlowDesignFactor * kCap : kCap, cheap_);
  return last_drive_ + (usual_cap / kAffordablePauses > affordable_
                            ? kAffordablePauses * affordable_
                            : usual_cap);
}

Time RunLength::silence() const { return std::min(kSilence, affordable_); }

bool RunLength::is_hurried() const { return affordable_ < kSilence; }

Time RunLength::last_news() const { return std::max(traffic_.last_news(), last_drive_); }

bool RunLength::repeats() const {
  return traffic_.last() > last_news() + std::min(kRepeating, affordable_) / 2;
}

Time RunLength::settled_at() const {
  if (traffic_.last() == Time::zero()) return Time::max();
  const Time usual_wait = repeats() ? kRepeating : std::max(kSilence, cheap_);
  return last_news() + std::max(std::min(usual_wait, affordable_), 2 * traffic_.longest_wait());
}

bool RunLength::is_silent(Time now) const {
  return !repeats() && now - last_news() >= std::max(silence(), 2 * traffic_.longest_wait());
}

Time RunLength::deadline(bool expecting) const {
  return expecting ? cap() : std::min(cap(), settled_at());
}

std::string RunLength::explain(Time now) const {
  const char* const more = "--for runs longer";
  if (traffic_.moves() > kManyMoves) {
    return fmt::format("stopped at the cap of {} changes of the pins; {}", kManyMoves, more);
  }
  if (traffic_.last() == Time::zero())
    return fmt::format("stopped at the cap of {}; {}", rounded(now), more);
  if (now < settled_at() && now - traffic_.last_news() < silence()) {
    return fmt::format("stopped at the cap of {} with the screen still changing; {}", rounded(now),
                       more);
  }
  const bool repeated = traffic_.last() > traffic_.last_news();
  return fmt::format("stopped after {} with {}; {}", rounded(now - traffic_.last_news()),
                     repeated ? "no transfers but repeats" : "no transfer", more);
}

}  // namespace lcdsim
