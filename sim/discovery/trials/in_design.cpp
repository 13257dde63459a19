// Finds the pins and the inputs of a design, with as few trial runs as it can.
#include <cmath>
#include <deque>

#include <fmt/core.h>
#include <lcdsim/error.h>

#include "models/base/quantities.h"
#include "models/base/text.h"
#include "sim/discovery/thresholds.h"
#include "sim/discovery/trials/input_plans.h"
#include "sim/discovery/trials/trial_run.h"
#include "sim/support/lists.h"

namespace lcdsim {
namespace discovery {
namespace {

/// A plan, and what the design did under it.
struct Trial {
  InputPlan plan;
  TrialRun run;

  TrafficScore traffic() const { return run.ranking().traffic(); }
  Match best() const { return run.ranking().best.value_or(Match{}); }
  bool is_advice() const { return plan.kind == InputPlan::Kind::Advice; }
};
using Goal = std::function<bool(const Trial&)>;

bool has_text(const TrafficScore& score) {
  return score.plausible() && score.distinct_characters() != 0;
}

/// Which plan runs next, and for which round. The second round of the first plan ranks with the
/// first round of the eighth, since it costs as much as all eight.
std::vector<std::pair<std::size_t, int>> schedule(std::size_t plans) {
  std::vector<std::pair<std::size_t, int>> turns;
  for (std::size_t plan = 0; plan < plans; ++plan) {
    for (int round = 0; round < kRounds; ++round) turns.emplace_back(plan, round);
  }
  sort_best_first(turns, [](const auto& turn) {
    return -static_cast<double>(turn.first + 1) * std::pow(kRoundGrowth, turn.second);
  });
  return turns;
}

class DesignSearch {
 public:
  /// No trial run goes on past `limit`, and none is begun once `interrupted` holds.
  DesignSearch(const Engine& design, const DiscoveryRequest& request, Time limit,
               std::function<bool()> interrupted)
      : design_(design),
        request_(request),
        finder_(design.ports(), request),
        inputs_(design, request.board, finder_.named_lines()),
        plans_(inputs_.likely_plans()),
        limit_(limit),
        interrupted_(std::move(interrupted)) {}

  Discovery discover() {
    if (const auto named = finder_.named(); named && inputs_.named()) return by_names(*named);
    const Trial* found = search([](const Trial& trial) { return trial.traffic().plausible(); });
    if (found == nullptr) found = late_start();
    if (found != nullptr && !found->is_advice())
      return conclude(*found, with_hidden_resets(*found));

    const Trial* fallback = found != nullptr ? found : other_level();
    const Trial& trial = fallback != nullptr ? *fallback : trials_.front();
    // What is only advised, be it a drive or a second clock, is left out.
    InputPlan idle =
        trial.is_advice() && trial.plan.chosen.drives.empty() ? plans_.front() : trial.plan;
    idle.chosen.drives.clear();
    Discovery made = conclude(trial, idle);
    made.suggestions = suggest(found, made);
    return made;
  }

  LcdUse lcd_use() {
    const Trial* found = search([](const Trial& trial) { return has_text(trial.traffic()); });
    if (found == nullptr) found = late_start();
    if (found != nullptr && !found->is_advice() && has_text(found->traffic())) return LcdUse::Text;
    const auto transfers = [](const Trial& trial) { return trial.traffic().bytes() != 0; };
    return any_of(trials_, transfers) ? LcdUse::Transfers : LcdUse::None;
  }

  Retry retry(const Discovery& tried, Time ran_for) {
    if (tried.suggestions) return {std::nullopt, advice(tried, ran_for, *tried.suggestions)};
    const Trial* found = search([&](const Trial& trial) { return writes_text(trial); });
    if (interrupted_() || found == &trials_.front()) return {};
    if (found == nullptr) found = other_level();
    if (found == nullptr || found->is_advice())
      return {std::nullopt, advice(tried, ran_for, suggest(found, tried))};
    Discovery better = conclude(*found, found->plan);
    // discover() may have come to the same, for a design that writes but one character.
    if (request_.print(better.chosen) == request_.print(tried.chosen)) return {};
    return {std::move(better), {}};
  }

 private:
  Trial start(const InputPlan& plan, const PinFinder& finder) const {
    Wires db;
    for (const Line& line : finder.named_lines(mask_of(kDb))) db.push_back(line.main());
    return {plan, TrialRun(design_, finder, inputs_.stimulus(plan, db))};
  }

  /// Of the fastest clock.
  Time period(const InputPlan& plan) const {
    std::vector<ClockInput> clocks = inputs_.stimulus(plan, {}).clocks;
    sort_best_first(clocks, [](const ClockInput& clock) { return -clock.frequency.period(); });
    return (clocks.empty() ? kUsualClock : clocks.front().frequency).period();
  }

  /// How long a plan is given to show traffic. A slow engine gets the whole of the first round too,
  /// or it would never see the end of a wait for power-on.
  Time round_end(const InputPlan& plan, int round) const {
    const Time clock = period(plan);
    const Time first = std::max(kFirstRound, std::min(clock, kSlowestClock) * kLeastClocksInRound);
    const auto wanted = static_cast<std::int64_t>(std::pow(kRoundGrowth, round)) * first;
    const std::int64_t most =
        std::clamp(first / clock, kMostClocksInRound / design_.slowness(), kMostClocksInRound);
    return std::min(limit_, wanted / clock > most ? clock * most : wanted);
  }

  /// Runs `plans` by turns until one meets the goal or the clocks are spent.
  const Trial* first_to_meet(const Goal& goal, const InputPlans& plans) {
    const std::size_t first = trials_.size();
    std::int64_t clocks = 0;
    for (const auto& [index, round] : schedule(plans.size())) {
      const bool is_owed = index < kLeastTrials && round == 0;
      if (interrupted_()) break;
      if (clocks * design_.slowness() >= kMostClocks && !is_owed) continue;
      if (first + index == trials_.size()) trials_.push_back(start(plans[index], finder_));
      Trial& trial = trials_[first + index];
      const Time before = trial.run.now();
      trial.run.watch(std::max(before, round_end(trial.plan, round)));
      if (goal(trial)) return &trial;
      // A design at rest jumps to the end of the round at no cost.
      if (!trial.run.over()) clocks += (trial.run.now() - before) / period(trial.plan);
    }
    return nullptr;
  }

  const Trial* search(const Goal& goal) {
    if (const Trial* found = first_to_meet(goal, plans_)) return found;
    const auto is_silent = [](const Trial& one) {
      return one.traffic().bytes() <= kBytesInReset && !one.traffic().plausible();
    };
    return all_of(trials_, is_silent) ? first_to_meet(goal, inputs_.unlikely_plans()) : nullptr;
  }

  /// With no names to fall back on, the first plan goes on while its outputs may still wake up: a
  /// driver behind a splash of 2 s on 100 MHz has shown nothing in any round.
  const Trial* late_start() {
    if (interrupted_()) return nullptr;
    Trial& trial = trials_.front();
    const Traces& traces = trial.run.traces();
    const auto is_still = [&](const Line& line) { return !traces[line].moved(); };
    const bool may_wake = count_where(traces.lines(), is_still) >= kLeastPins;
    if (!may_wake || finder_.conclude(trial.run.ranking(), traces)) return nullptr;
    const Time latest = request_.time_limit.value_or(kLatestStart / design_.slowness());
    trial.run.watch(std::max(trial.run.now(), latest));
    return trial.traffic().plausible() ? &trial : nullptr;
  }

  /// Whether a trial shows text where the first plan's run had none.
  bool writes_text(const Trial& trial) const {
    const TrafficScore before = trials_.front().traffic();
    const TrafficScore after = trial.traffic();
    if (&trial == &trials_.front()) return has_text(before);
    const bool has_news = !before.plausible() || after.distinct_characters() >= kLettersOfText;
    return after.plausible() && after.bits() >= before.bits() + kBetterInputs && has_news;
  }

  /// The other level of a plain `reset`, if only that gives transfers, however odd they are.
  const Trial* other_level() const {
    const TrafficScore before = trials_.front().traffic();
    return find_where(trials_, [&](const Trial& trial) {
      const TrafficScore after = trial.traffic();
      const bool better = before.bytes() == 0 || after.bits() > before.bits() + kBetterLevel;
      return trial.plan.kind == InputPlan::Kind::OtherLevel && after.bytes() != 0 && better;
    });
  }

  /// Adds the resets that have no name: the inputs that stop all traffic while they are held. A
  /// design that runs without its `KEY[0]` may still rely on it to load its wait for power-on.
  InputPlan with_hidden_resets(const Trial& working) const {
    const PinFinder fixed = finder_.fixed_on(working.best().wiring);
    InputPlan plan = working.plan;
    Time enough = working.run.traces().last_news();
    Time first_letter = working.best().first_letter;
    // Inputs are held in groups, and only a group that stops the traffic is split.
    std::vector<std::vector<Input>> groups = {inputs_.possible_resets(plan.chosen)};
    while (!groups.empty() && !groups.back().empty()) {
      const std::vector<Input> group = groups.back();
      groups.pop_back();
      InputPlan held = plan;
      for (const Input& input : group) held.chosen.drives.push_back(drive(input, true));
      if (start(held, fixed).run.watch(enough).traffic().bits() > kScoreInReset) continue;
      if (group.size() > 1) {
        const auto middle = group.begin() + static_cast<std::ptrdiff_t>(group.size() / 2);
        groups.insert(groups.end(), {{middle, group.end()}, {group.begin(), middle}});
        continue;
      }
      InputPlan reset = plan;
      reset.chosen.resets.push_back({bits_of(group[0].wire), !group[0].idles_high});
      Trial released = start(reset, fixed);
      released.run.watch(2 * enough + round_end(reset, 0));
      // `delay[7]` stops the traffic too, but is no reset: a pulse on it changes nothing.
      const bool matters =
          abs(released.best().first_letter - first_letter) > first_letter * kDelayOfReset;
      if (!released.traffic().plausible() || (group[0].unlikely && !matters)) continue;
      // Once reset, the design may wait far longer. That must not count against the next input.
      plan = reset;
      enough = released.run.traces().last_news();
      first_letter = released.best().first_letter;
    }
    return plan;
  }

  Discovery by_names(const Wiring& named) const {
    Trial trial = start(plans_.front(), finder_);
    const Time limit = round_end(trial.plan, 0);
    if (!inputs_.possible_resets(trial.plan.chosen).empty()) trial.run.watch(limit);
    bool moves = trial.run.now() < limit;
    while (moves && !finder_.has_seen_enough(named, trial.run.traces()))
      moves = trial.run.step(limit);
    return conclude(trial, trial.traffic().plausible() ? with_hidden_resets(trial) : trial.plan);
  }

  Discovery conclude(const Trial& trial, const InputPlan& plan) const {
    std::optional<Discovery> found = finder_.conclude(trial.run.ranking(), trial.run.traces());
    // Firmware has no inputs to guess wrongly, so its crash is the whole story.
    if (!found && design_.runs_code() && !trial.run.failure().empty())
      throw Error(trial.run.failure());
    if (!found) {
      std::string notes;
      for (const std::string& note : inputs_.notes(plan)) notes += "  " + note + "\n";
      throw Error(fmt::format(
          "cannot tell the LCD's pins of {} by their names, and no wiring decodes as LCD traffic.\n"
          "  In {}, {}.\n{}  Give the pins (--pin e=PORT --pin rs=PORT --pin db=PORT, or --pin "
          "scl=PORT --pin sda=PORT), or check {} and --drive",
          in_quotes(design_.top()), rounded(trial.run.now()),
          describe_movement(trial.run.traces(), design_.ports()), notes,
          design_.runs_code() ? "--clock" : "--top, --clock, --reset"));
    }
    BoardSpec inputs = board_of(plan.chosen, design_.ports());
    found->chosen = {inputs.clocks, inputs.resets, inputs.drives, found->chosen.pins};
    found->stimulus = inputs_.stimulus(plan, found->wiring.wires());
    append(found->notes, inputs_.notes(plan));
    append(found->checks, inputs_.check_resets(found->stimulus));
    return *found;
  }

  /// The flags that `advised` adds. Failing that: a given reset always holds, but its level is the
  /// commonest thing to get wrong.
  std::vector<std::string> suggest(const Trial* advised, const Discovery& tried) const {
    const auto with_flags = [&](const Stimulus& inputs) {
      return "; it writes to the LCD with " + request_.print(board_of(inputs, design_.ports()));
    };
    if (advised != nullptr) {
      Stimulus inputs = advised->plan.chosen;
      if (!inputs.drives.empty()) inputs.clocks.clear();
      return {"the design waits for an input" + with_flags(inputs)};
    }
    if (!inputs_.has_reset_flag()) return {};
    Stimulus flipped = tried.stimulus;
    for (ResetInput& reset : flipped.resets) reset.active_high = !reset.active_high;
    const PinFinder fixed = finder_.fixed_on(tried.wiring);
    TrialRun trial(design_, fixed, flipped);
    if (!trial.watch(round_end(plans_.front(), 1)).traffic().plausible()) return {};
    return {"the design is held in reset" + with_flags({{}, flipped.resets, {}})};
  }

  /// What moved under `tried` and what to try, with `suggestions` if there are any.
  std::vector<std::string> advice(const Discovery& tried, Time ran_for,
                                  std::vector<std::string> suggestions) const {
    const PinFinder nameless = finder_.nameless();
    TrialRun trial(design_, nameless, tried.stimulus);
    const Ranking& ranking = trial.watch(std::min(ran_for, round_end(plans_.front(), 1)));
    const auto differs = [&](Pin pin) {
      return ranking.best->wiring[pin].main() != tried.wiring[pin].main();
    };
    if (suggestions.empty() && ranking.best && !ranking.rival &&
        any_of(std::array{Pin::E, Pin::Rs, Pin::Db4, Pin::Scl, Pin::Sda}, differs)) {
      suggestions = {"whatever their names, these decode as LCD traffic: " +
                     nameless.print(ranking.best->wiring)};
    }
    const Traces& traces = trial.traces();
    const Line& strobe = tried.wiring[tried.wiring[Pin::E].wired() ? Pin::E : Pin::Scl];
    const bool has_pulsed = contains(traces.lines(), strobe) && traces[strobe].edges.size() > 2;
    if (has_pulsed) return suggestions;
    if (suggestions.empty()) {
      suggestions = {
          "try --drive PORT=1@1ms for an input that the design waits for, --for if it starts late, "
          "or --reset, --clock, --pin or --top if one was chosen wrongly"};
    }
    const std::string movement = describe_movement(traces, design_.ports());
    suggestions.insert(suggestions.begin(),
                       fmt::format("in {}, {}", rounded(trial.now()), movement));
    return suggestions;
  }

  const Engine& design_;
  const DiscoveryRequest& request_;
  PinFinder finder_;
  Inputs inputs_;
  InputPlans plans_;
  Time limit_;
  std::function<bool()> interrupted_;
  std::deque<Trial> trials_;  ///< Every one that search() has begun, the first plan's first.
};

}  // namespace
}  // namespace discovery

Discovery discover(const Engine& design, const DiscoveryRequest& request) {
  return discovery::DesignSearch(design, request, Time::max(), [] { return false; }).discover();
}

LcdUse lcd_use(const Engine& design, DiscoveryRequest request,
               const std::function<bool()>& interrupted) {
  if (request.board.clocks.empty()) request.board.clocks = {{"", discovery::kUsualClock}};
  return discovery::DesignSearch(design, request, Time::max(), interrupted).lcd_use();
}

Retry retry_inputs(const Engine& design, const DiscoveryRequest& request, const Discovery& tried,
                   Time ran_for, const std::function<bool()>& interrupted) {
  const auto retry_until = [&](Time limit) {
    return discovery::DesignSearch(design, request, limit, interrupted).retry(tried, ran_for);
  };
  Retry retry = retry_until(request.time_limit.value_or(Time::max()));
  if (!retry.better || !request.time_limit) return retry;
  // Without its reset a design may skip its wait for power-on, and so be the first to write. Only
  // trials of full length show whether the inputs that were tried would have served in the end.
  retry = retry_until(Time::max());
  if (!retry.better && retry.advice.empty() && !interrupted()) {
    retry.advice = {"the design was still at work when --for ended; try a longer time, or none"};
  }
  return retry;
}

}  // namespace lcdsim
