#include "sim/discovery/board/explorer.h"

#include <algorithm>
#include <chrono>
#include <tuple>

namespace lcdsim::discovery {
namespace {

constexpr int kRounds = 3;
constexpr std::int64_t kMostCycles = 400'000'000;
constexpr std::int64_t kMostCyclesAtOnce = 120'000'000;

/// Whose turn it is, and for which round. A longer round of an early setting ranks with the first
/// round of a later one.
std::vector<std::pair<std::size_t, int>> schedule(std::size_t settings) {
  std::vector<std::tuple<std::size_t, std::size_t, int>> ranked;
  for (std::size_t index = 0; index < settings; ++index) {
    std::size_t rank = index + 1;
    for (int round = 0; round < kRounds; ++round, rank *= 8)
      ranked.emplace_back(rank, index, round);
  }
  std::sort(ranked.begin(), ranked.end());
  std::vector<std::pair<std::size_t, int>> turns;
  turns.reserve(ranked.size());
  for (const auto& [rank, index, round] : ranked) turns.emplace_back(index, round);
  return turns;
}

}  // namespace

Trial Explorer::start(const Setting& setting) const {
  Wires db;
  for (const Connection& line : finder_.named_lines(Role::Db)) db.push_back(line.main());
  return {setting, std::make_shared<Probe>(design_, finder_, board_.stimulus(setting, db))};
}

Frequency Explorer::fastest_clock(const Setting& setting) const {
  std::optional<Frequency> fastest;
  for (const ClockInput& clock : board_.stimulus(setting, {}).clocks) {
    fastest = std::max(fastest.value_or(clock.frequency), clock.frequency);
  }
  return fastest.value_or(Frequency::hertz(50'000'000));
}

Time Explorer::horizon(const Setting& setting, int round) const {
  const Time period = fastest_clock(setting).period();
  const Time slow = std::min<Time>(period, std::chrono::milliseconds(10)) * 10'000;
  Time time = std::max<Time>(std::chrono::milliseconds(120), slow);
  for (int earlier = 0; earlier < round; ++earlier) time *= 8;
  if (time / period > kMostCyclesAtOnce) time = period * kMostCyclesAtOnce;
  return std::min(time, patience_.limit.value_or(time));
}

std::optional<Trial> Explorer::first(const std::vector<Setting>& settings,
                                     const std::function<bool(const Trial&)>& serves,
                                     std::vector<Trial>& fallback) const {
  std::int64_t cycles = 0;
  for (const auto& [index, round] : schedule(settings.size())) {
    if (cycles >= kMostCycles || patience_.given_up()) break;
    if (index == fallback.size()) fallback.push_back(start(settings[index]));
    const Trial& trial = fallback[index];
    const Time before = trial.probe->now();
    trial.probe->watch(std::max(before, horizon(trial.setting, round)));
    if (serves(trial)) return trial;
    // A design at rest jumps to the horizon at no cost.
    if (!trial.probe->over())
      cycles += (trial.probe->now() - before) / fastest_clock(trial.setting).period();
  }
  return std::nullopt;
}

Setting Explorer::with_hidden_reset(const Trial& working) const {
  const Finder fixed = finder_.fixed_on(working.match().wiring);
  const Explorer measure(design_, fixed, board_, patience_);
  const auto run_under = [&](const Setting& setting, Time limit) {
    Trial trial = measure.start(setting);
    trial.probe->watch(limit);
    return trial;
  };
  Time enough = working.probe->activity().last_news();
  Setting setting = working.setting;
  for (const Input& input : board_.possible_resets(working.setting)) {
    Setting held = setting;
    held.chosen.drives.push_back({bits_of(input.wire), input.idles_high ? 0U : 1U});
    if (run_under(held, enough).match().likeness.bits() > 5) continue;
    // The traffic must come back once the input is let go.
    Setting reset = setting;
    reset.chosen.resets.push_back({bits_of(input.wire), !input.idles_high});
    const Trial released = run_under(reset, 2 * enough + horizon(reset, 0));
    if (!released.match().likeness.plausible()) continue;
    setting = reset;
    // Once it is reset the design may wait far longer, which must not count against the next input.
    enough = released.probe->activity().last_news();
  }
  return setting;
}

}  // namespace lcdsim::discovery
