#include "sim/discovery/trials/input_plans.h"

#include <fmt/core.h>
#include <lcdsim/error.h>

#include "models/base/quantities.h"

#include "sim/discovery/thresholds.h"

#include "sim/support/lists.h"

namespace lcdsim::discovery {
namespace {

using Kind = InputPlan::Kind;

std::vector<Input> likely_ones(std::vector<Input> inputs) {
  erase_where(inputs, [](const Input& input) { return input.unlikely; });
  keep_first(inputs, kMostLikelyInputs);
  return inputs;
}

/// Each input as the reset: first at the level that has held the design in reset, and then at the
/// one that it has gone without.
InputPlans with_each_reset(const Clocks& clocks, const std::vector<Input>& inputs) {
  InputPlans plans;
  for (const bool active_when_idle : {true, false}) {
    for (const Input& input : inputs) {
      const ResetInput reset{bits_of(input.wire), input.idles_high == active_when_idle};
      plans.push_back({{clocks, {reset}, {}}});
    }
  }
  return plans;
}

}  // namespace

Inputs::Inputs(const Engine& design, const BoardSpec& board, const Lines& pins)
    : ports_(design.ports()),
      given_(given_inputs(board, ports_)),
      inputs_(read_input_names(ports_)) {
  erase_where(inputs_, [&](const Input& input) {
    return any_of(pins, [&](const Line& pin) { return pin.in == input.wire; });
  });
  ways_to_clock_ = ways_to_clock(design.keeps_time());
}

/// Those that neither a flag nor `chosen` drives, in the order of `uses`.
std::vector<Input> Inputs::free_inputs(std::initializer_list<Use> uses,
                                       const Stimulus& chosen) const {
  std::vector<Input> found;
  for (const Use use : uses) {
    for (const Input& input : inputs_) {
      const bool is_free = !touches(given_.stimulus, input.wire) && !touches(chosen, input.wire);
      if (input.use == use && is_free) found.push_back(input);
    }
  }
  return found;
}

std::vector<Clocks> Inputs::ways_to_clock(bool keeps_time) const {
  const std::vector<Input> named = free_inputs({Use::Clock});
  if (!given_.frequency) {
    if (!given_.stimulus.clocks.empty() || (named.empty() && keeps_time)) return {Clocks()};
    const std::optional<Frequency> stated = named.empty() ? std::nullopt : named[0].frequency;
    throw Error(fmt::format("every check depends on the frequency of {}; give it, as in --clock {}",
                            named.size() == 1 ? in_quotes(name_of(named[0])) : "the clock",
                            as_flag(stated.value_or(kUsualClock))));
  }
  Clocks all;
  Clocks as_stated;
  for (const Input& input : named) {
    all.push_back({bits_of(input.wire), *given_.frequency});
    if (input.frequency == given_.frequency) as_stated.push_back(all.back());
  }
  // A board's top level lists all its oscillators, `CLOCK_27` and `CLOCK_50`, whichever it uses.
  const bool all_state = all_of(named, [](const Input& one) { return one.frequency.has_value(); });
  if (all_state && !as_stated.empty()) return {as_stated};

  std::vector<Clocks> ways;
  if (named.empty() && keeps_time) ways.emplace_back();
  const auto unnamed = {Use::SideClock, Use::Other, Use::Packed, Use::Data};
  for (const Input& input : named.empty() ? free_inputs(unnamed) : named) {
    ways.push_back({{bits_of(input.wire), *given_.frequency}});
  }
  if (ways.empty())
    throw Error("--clock: the design has no input left to take it; is it the right --top?");
  keep_first(ways, kMostLikelyInputs);
  if (all.size() > 1) ways.push_back(all);
  return ways;
}

std::vector<Input> Inputs::possible_resets(const Stimulus& chosen) const {
  const bool is_named = any_of(inputs_, [](const Input& input) { return input.use == Use::Reset; });
  if (is_named || has_reset_flag() || !chosen.resets.empty()) return {};
  std::vector<Input> inputs =
      free_inputs({Use::Button, Use::Other, Use::Packed, Use::Switch, Use::Data}, chosen);
  const auto width = [&](const Input& input) { return ports_[input.wire.signal].width; };
  erase_where(inputs, [&](Input one) { return one.unlikely && width(one) > kWidestControlPort; });
  // `psw[3:0]` is likelier than `tsw[17:0]`.
  sort_best_first(
      inputs, [&](Input one) { return one.unlikely ? -width(one) : 0; }, kMostInputs);
  return inputs;
}

bool Inputs::named() const {
  return ways_to_clock_.size() == 1 &&
         likely_ones(possible_resets({ways_to_clock_[0], {}, {}})).empty();
}

/// The named resets as their names say, and then with each at its other level.
InputPlans Inputs::reset_levels(const Clocks& clocks) const {
  const std::vector<Input> resets = free_inputs({Use::Reset});
  const bool all_weak = all_of(resets, [](const Input& input) { return input.weak_reset; });
  const bool level_named = any_of(resets, [](const Input& input) { return input.level_named; });
  Stimulus named{clocks, {}, {}};
  for (const Input& input : resets) {
    if (has_reset_flag() || (input.weak_reset && !all_weak)) continue;
    named.resets.push_back({bits_of(input.wire), !input.idles_high});
  }
  InputPlans plans = {{named}};
  for (std::size_t at = 0; at < named.resets.size(); ++at) {
    plans.push_back({named, level_named ? Kind::Guess : Kind::OtherLevel});
    plans.back().chosen.resets[at].active_high = !named.resets[at].active_high;
  }
  return plans;
}

/// Each input of one use as the clock, in place of the named one or beside it. It gets the same
/// frequency, so where the user gave that for a port of their own it is only advice.
InputPlans Inputs::on_other_clocks(Use use, bool beside_named) const {
  const Clocks& named = ways_to_clock_.front();
  const Clocks& running = given_.frequency ? named : given_.stimulus.clocks;
  if (running.empty()) return {};
  InputPlans plans;
  for (const Input& input : free_inputs({use}, {named, {}, {}})) {
    Clocks clocks = beside_named ? named : Clocks();
    clocks.push_back({bits_of(input.wire), running.front().frequency});
    append(plans, reset_levels(clocks));
  }
  for (InputPlan& plan : plans) plan.kind = given_.frequency ? Kind::Guess : Kind::Advice;
  return plans;
}

InputPlans Inputs::plans_on(const Clocks& clocks) const {
  const InputPlans levels = reset_levels(clocks);
  const Stimulus& named = levels.front().chosen;
  InputPlans plans = levels;
  append(plans, with_each_reset(clocks, likely_ones(possible_resets(named))));

  const auto advise = [&](const std::vector<DriveInput>& drives) {
    for (const auto& one : levels)
      plans.push_back({{clocks, one.chosen.resets, drives}, Kind::Advice});
  };
  const std::vector<Input> controls = likely_ones(
      free_inputs({Use::Start, Use::Button, Use::Other, Use::Packed, Use::Switch}, named));
  std::vector<DriveInput> all_starts;
  for (const Input& input : controls) {
    advise({drive(input, true)});
    if (input.use == Use::Start) all_starts.push_back(drive(input, true));
  }
  if (all_starts.size() > 1) advise(all_starts);
  // A design may sample its reset on a slow derived clock, or debounce it.
  for (const InputPlan& level : levels) {
    Stimulus long_reset = level.chosen;
    for (const auto& [bit, high] : long_reset.resets)
      long_reset.drives.push_back({bit, high ? 0U : 1U, kLongHold});
    if (!long_reset.resets.empty()) plans.push_back({long_reset});
  }
  for (const Input& input : controls) {
    advise({drive(input, true, kPress), drive(input, false, kPress + kLongHold)});
  }
  return plans;
}

InputPlans Inputs::likely_plans() const {
  std::vector<InputPlans> lists;
  for (const Clocks& clocks : ways_to_clock_) lists.push_back(plans_on(clocks));
  if (has_named_clock()) lists.push_back(on_other_clocks(Use::SideClock, false));
  // The first plan of each list, then the second of each, and so on.
  InputPlans plans;
  for (std::size_t rank = 0, before = 1; plans.size() != before; ++rank) {
    before = plans.size();
    for (const InputPlans& list : lists) {
      if (rank < list.size()) plans.push_back(list[rank]);
    }
  }
  return plans;
}

InputPlans Inputs::unlikely_plans() const {
  const Stimulus named = reset_levels(ways_to_clock_.front()).front().chosen;
  std::vector<Input> resets = possible_resets(named);
  resets.erase(resets.begin(),
               resets.begin() + static_cast<std::ptrdiff_t>(likely_ones(resets).size()));
  InputPlans plans = on_other_clocks(Use::Other, false);
  append(plans, on_other_clocks(Use::SideClock, true));
  append(plans, on_other_clocks(Use::Other, true));
  append(plans, with_each_reset(named.clocks, resets));
  return plans;
}

Stimulus Inputs::stimulus(const InputPlan& plan, const Wires& loose) const {
  Stimulus all{plan.chosen.clocks, plan.chosen.resets, {}};
  append(all.clocks, given_.stimulus.clocks);
  append(all.resets, given_.stimulus.resets);
  for (const Input& input : inputs_) {
    if (input.idles_high && !clocks_or_resets(all, input.wire))
      all.drives.push_back(drive(input, false));
  }
  for (std::size_t port = 0; port < ports_.size(); ++port) {
    const Wire wire{port, 0};
    if (ports_[port].direction != Direction::Inout || ports_[port].width != 1) continue;
    if (!clocks_or_resets(all, wire) && !contains(loose, wire))
      all.drives.push_back({bits_of(wire), 1});
  }
  append(all.drives, plan.chosen.drives);
  append(all.drives, given_.stimulus.drives);
  return all;
}

/// "KEY[3:1]=0x7, SW=0"
std::string Inputs::held(const InputPlan& plan) const {
  std::vector<std::pair<Wires, bool>> runs;  // Neighbouring bits, and whether they are high.
  for (const Input& input : inputs_) {
    if (touches(given_.stimulus, input.wire) || touches(plan.chosen, input.wire)) continue;
    const Wire below{input.wire.signal, input.wire.offset - 1};
    if (runs.empty() || runs.back().first.back() != below)
      runs.emplace_back(Wires(), input.idles_high);
    runs.back().first.push_back(input.wire);
  }
  std::vector<std::string> items;
  for (auto& [wires, high] : runs) {
    const std::uint64_t value = high ? ~0ULL >> (kReadableBits - wires.size()) : 0;
    if (wires.size() == kReadableBits) wires = wires_of(wires.front().signal, ports_);
    items.push_back(slice_name(wires, ports_).value_or("") +
                    fmt::format("={}{:X}", value > 1 ? "0x" : "", value));
  }
  return listed(items);
}

Input Inputs::input_on(PortBits bit) const {
  const Input* input = find_where(inputs_, [&](Input one) { return one.wire == wire_of(bit); });
  return input != nullptr ? *input : Input{wire_of(bit)};
}

std::vector<std::string> Inputs::notes(const InputPlan& plan) const {
  std::vector<std::string> notes;
  const Clocks& clocks = plan.chosen.clocks;
  for (const auto& [bit, frequency] : clocks) {
    const Input input = input_on(bit);
    const Frequency stated = input.frequency.value_or(frequency);
    if (stated != frequency) {
      notes.push_back(fmt::format("{} runs at {}, though its name says {}", name_of(input),
                                  to_string(frequency), to_string(stated)));
    } else if (clocks.size() == 1 && input.use != Use::Clock && has_named_clock()) {
      notes.push_back("the LCD's driver runs on " + name_of(input) +
                      "; --clock must be its frequency");
    }
  }
  if (clocks.size() > ways_to_clock_.front().size() && clocks.size() > 1) {
    notes.emplace_back(
        "no one clock is enough, so all run at the same frequency; if that is wrong, give each: "
        "--clock PORT=FREQUENCY");
  }
  if (const std::string list = held(plan); !list.empty()) notes.push_back("inputs held: " + list);
  return notes;
}

std::vector<RuleCheck> Inputs::check_resets(const Stimulus& stimulus) const {
  std::vector<RuleCheck> checks;
  for (const ResetInput& reset : stimulus.resets) {
    RuleCheck& check = checks.emplace_back(RuleCheck{kResetLevelRule});
    const Input input = input_on(reset.bit);
    if (!input.level_named || input.idles_high != reset.active_high) continue;
    check.message = fmt::format("{0} is named as active {1}, but the design runs only with it {1}",
                                name_of(input), reset.active_high ? "low" : "high");
  }
  return checks;
}

}  // namespace lcdsim::discovery
