#include "sim/hdl/cross_check.h"

#include <algorithm>
#include <fstream>
#include <thread>

#include <fmt/core.h>

#include "models/base/quantities.h"
#include "sim/hdl/reference/reference_engine.h"
#include "sim/support/interrupt.h"
#include "sim/support/process.h"

namespace lcdsim {
namespace {

using Outcome = CrossCheck::Outcome;

/// A check looks up from its work this often, which is within a second for a large design.
constexpr std::int64_t kClocksInStep = 1 << 13;
/// For a design that makes its clock with delays.
constexpr Time kUsualPeriod = std::chrono::nanoseconds(20);
constexpr std::chrono::microseconds kPause{500};

std::string difference_entry_of(const Design& design) { return design.identity() + ".differs"; }

/// The clocks' frequencies are left out, so that a search for the highest is checked only once.
std::string agreement_entry_of(const Design& design, const Stimulus& stimulus,
                               CrossCheck::Effort effort) {
  CacheKey key;
  key.add(design.identity()).add(std::to_string(effort.clocks));
  for (const char* tool : {"vvp", "ghdl"}) key.add_tool(find_program(tool).value_or(""));
  const auto add = [&](const char* kind, PortBits bits, std::uint64_t value, Time at) {
    key.add(fmt::format("{} {} {} {} {} {}", kind, bits.port, bits.offset, bits.width, value,
                        at.count()));
  };
  for (const ClockInput& clock : stimulus.clocks) add("clock", clock.bit, 0, {});
  for (const ResetInput& reset : stimulus.resets)
    add("reset", reset.bit, reset.active_high ? 1 : 0, {});
  for (const DriveInput& drive : stimulus.drives) add("drive", drive.bits, drive.value, drive.at);
  return key.name(".agrees");
}

/// An entry is a line of two numbers, a line for the difference, and the obstacle. One that is
/// missing or damaged says that nothing has been compared.
Outcome recall(const Cache& cache, const std::string& entry) {
  if (!cache.use(entry)) return {};
  std::ifstream file(cache.path(entry));
  std::int64_t end = 0;
  Outcome outcome;
  if (!(file >> end >> outcome.is_spent).ignore()) return {};
  outcome.end = Time(end);
  std::getline(file, outcome.difference);
  std::getline(file, outcome.obstacle, '\0');
  return outcome;
}

void remember(const Cache& cache, const std::string& entry, const Outcome& outcome) {
  const std::filesystem::path draft = cache.scratch() / entry;
  write_file(draft, fmt::format("{} {:d}\n{}\n{}", outcome.end.count(), outcome.is_spent,
                                outcome.difference, outcome.obstacle));
  cache.store(draft, entry);
}

}  // namespace

std::string CrossCheck::known_difference(const Design& design) {
  return recall(Cache(), difference_entry_of(design)).difference;
}

CrossCheck::CrossCheck(const Design& design, Sources sources, const Stimulus& stimulus,
                       Effort effort)
    : difference_entry_(difference_entry_of(design)),
      agreement_entry_(agreement_entry_of(design, stimulus, effort)),
      sources_(std::move(sources)),
      effort_(effort),
      remembered_(recall(cache_, agreement_entry_)),
      transcript_(std::make_shared<Transcript>(design.ports(), stimulus)) {}

CrossCheck::~CrossCheck() { phase_ = Phase::Abandoned; }

std::unique_ptr<Simulation> CrossCheck::follow(std::unique_ptr<Simulation> simulation) {
  if (remembered_.is_spent) return simulation;
  const std::vector<Frequency> clocks = simulation->clocks();
  const Time period =
      clocks.empty() ? kUsualPeriod : std::max_element(clocks.begin(), clocks.end())->period();
  outcome_ = std::async(std::launch::async, [this, period] { return compare(period); });
  return transcribed(std::move(simulation), transcript_);
}

Outcome CrossCheck::finish() {
  phase_ = Phase::Over;
  if (!outcome_.valid()) return remembered_;
  Outcome outcome = outcome_.get();
  if (interrupted()) return {};  // It may have taken the simulator away.
  if (!outcome.difference.empty()) {
    remember(cache_, difference_entry_, outcome);
  } else if (outcome.is_spent || outcome.end > remembered_.end) {
    remember(cache_, agreement_entry_, outcome);
  }
  return outcome;
}

bool CrossCheck::await_run_beyond(Time time) const {
  for (;;) {
    const Phase phase = phase_;  // Before the transcript's end, which is final once it is over.
    if (phase == Phase::Abandoned || interrupted()) return false;
    if (transcript_->end() > time) return true;
    if (phase == Phase::Over) return false;
    std::this_thread::sleep_for(kPause);
  }
}

Outcome CrossCheck::compare(Time period) const {
  if (!await_run_beyond(remembered_.end)) return remembered_;
  const auto deadline = std::chrono::steady_clock::now() + effort_.patience;
  const Time step = std::min(period, kLatestTime / kClocksInStep) * kClocksInStep;
  Outcome outcome;
  try {
    const ReferenceEngine reference(sources_);
    Replay replay(*transcript_, reference);
    while (replay.difference().empty() && !(outcome.is_spent && phase_ == Phase::Over) &&
           await_run_beyond(replay.end())) {
      replay.run_until(replay.end() + step);
      const bool has_enough = replay.end() / period >= effort_.clocks;
      outcome.end = has_enough ? period * effort_.clocks - Time(1) : replay.end();
      outcome.is_spent = has_enough || std::chrono::steady_clock::now() > deadline;
    }
    outcome.difference = replay.difference();
  } catch (const Error& error) {
    outcome.obstacle = error.what();
    outcome.is_spent = true;
  } catch (const Interrupted&) {
    return {};
  }
  return outcome;
}

}  // namespace lcdsim
