#include "sim/discovery/board/board.h"

#include <algorithm>
#include <chrono>
#include <functional>

#include <fmt/core.h>
#include <lcdsim/error.h>

#include "models/base/quantities.h"
#include "sim/discovery/lists.h"
#include "sim/discovery/wire_text.h"

namespace lcdsim::discovery {
namespace {

using std::chrono::milliseconds;

/// Each control costs a few trial runs.
constexpr std::size_t kMostControls = 16;
/// A press comes after the usual power-on wait, and outlasts a debouncer.
constexpr Time kPress = milliseconds(50);
constexpr Time kRelease = milliseconds(80);

DriveInput drive(const Input& input, bool active, Time at = {}) {
  return {bits_of(input.wire), active != input.idles_high ? 1U : 0U, at};
}

/// For a design that samples its reset on a slow derived clock, or debounces it.
Setting with_long_resets(Setting setting) {
  for (const ResetInput& reset : setting.chosen.resets) {
    setting.chosen.drives.push_back({reset.bit, reset.active_high ? 0U : 1U, milliseconds(30)});
  }
  setting.kind = Setting::Kind::Reset;
  return setting;
}

Setting operated(Setting setting, const std::vector<DriveInput>& drives) {
  append(setting.chosen.drives, drives);
  setting.kind = Setting::Kind::Operated;
  return setting;
}

}  // namespace

Board::Board(const Signals& ports, const BoardSpec& board, bool keeps_time, const Wires& heard)
    : ports_(&ports), given_(given_inputs(board, ports)) {
  for (const Input& input : read_input_names(ports)) {
    if (std::count(heard.begin(), heard.end(), input.wire) == 0) inputs_.push_back(input);
  }
  clockings_ = find_clockings(keeps_time);
}

std::vector<Input> Board::free_inputs(std::initializer_list<Use> uses) const {
  std::vector<Input> found;
  for (const Use use : uses) {
    std::copy_if(inputs_.begin(), inputs_.end(), std::back_inserter(found),
                 [&](const Input& input) {
                   return input.use == use && !touches(given_.stimulus, input.wire);
                 });
  }
  return found;
}

std::vector<std::vector<ClockInput>> Board::find_clockings(bool keeps_time) const {
  if (!given_.frequency && !given_.stimulus.clocks.empty()) return {{}};
  std::vector<Input> inputs = free_inputs({Use::Clock});
  if (!given_.frequency) {
    if (inputs.empty() && keeps_time) return {{}};
    const std::string port =
        inputs.size() == 1 ? " of " + in_quotes(wire_name(inputs[0].wire, *ports_)) : "";
    const Frequency likely = (inputs.empty() ? std::nullopt : inputs[0].frequency)
                                 .value_or(Frequency::hertz(50'000'000));
    throw Error(fmt::format("every check depends on the frequency{}; give it, as in --clock {}",
                            port.empty() ? " of the clock" : port, compact(likely)));
  }

  std::vector<ClockInput> stated;
  for (const Input& input : inputs) {
    if (input.frequency == given_.frequency)
      stated.push_back({bits_of(input.wire), *given_.frequency});
  }
  // A board's top level lists all its oscillators, whichever it uses.
  if (!stated.empty() && std::all_of(inputs.begin(), inputs.end(), [](const Input& input) {
        return input.frequency.has_value();
      })) {
    return {stated};
  }
  if (inputs.empty()) inputs = free_inputs({Use::SideClock, Use::Other, Use::Packed, Use::Data});
  if (inputs.empty() && !keeps_time) {
    throw Error("--clock: the design has no input left to take it; is it the right --top?");
  }
  inputs.resize(std::min(inputs.size(), kMostControls));
  std::vector<std::vector<ClockInput>> clockings;
  std::vector<ClockInput> all;
  if (keeps_time && (inputs.empty() || inputs[0].use != Use::Clock)) clockings.emplace_back();
  for (const Input& input : inputs) {
    clockings.push_back({{bits_of(input.wire), *given_.frequency}});
    if (input.use == Use::Clock) all.push_back(clockings.back().front());
  }
  if (all.size() > 1) clockings.push_back(all);
  return clockings;
}

/// The inputs that may hold the design up, the likeliest first.
std::vector<Input> Board::controls(const Stimulus& chosen) const {
  std::vector<Input> inputs;
  for (const Input& input :
       free_inputs({Use::Start, Use::Button, Use::Other, Use::Packed, Use::Switch})) {
    // Of a long row of switches, people take the first few or the last.
    const int width = (*ports_)[input.wire.signal].width;
    const bool likely =
        input.wire.offset < (input.use == Use::Packed ? 8 : 4) || input.wire.offset == width - 1;
    if (likely && !touches(chosen, input.wire)) inputs.push_back(input);
  }
  inputs.resize(std::min(inputs.size(), kMostControls));
  return inputs;
}

std::vector<Input> Board::possible_resets(const Setting& setting) const {
  const auto is_reset = [](const Input& input) { return input.use == Use::Reset; };
  if (has_reset_flag() || !setting.chosen.resets.empty() ||
      std::any_of(inputs_.begin(), inputs_.end(), is_reset)) {
    return {};
  }
  std::vector<Input> inputs = controls(setting.chosen);
  erase_where(inputs, [](const Input& input) { return input.use == Use::Start; });
  return inputs;
}

bool Board::named() const {
  return knows_clock() && possible_resets({{clockings_.front(), {}, {}}}).empty();
}

std::vector<Setting> Board::settings_on(const std::vector<ClockInput>& clocks) const {
  std::vector<Setting> levels = {{{clocks, {}, {}}}};
  const std::vector<Input> resets = free_inputs({Use::Reset});
  const bool all_weak = std::all_of(resets.begin(), resets.end(), std::mem_fn(&Input::weak));
  for (const Input& input : resets) {
    if (!has_reset_flag() && (all_weak || !input.weak)) {
      levels[0].chosen.resets.push_back({bits_of(input.wire), !input.idles_high});
    }
  }
  const bool level_named =
      std::any_of(resets.begin(), resets.end(), std::mem_fn(&Input::level_named));
  for (std::size_t flipped = 0; flipped < levels[0].chosen.resets.size(); ++flipped) {
    levels.push_back(
        {levels[0].chosen, level_named ? Setting::Kind::Reset : Setting::Kind::OtherLevel});
    bool& high = levels.back().chosen.resets[flipped].active_high;
    high = !high;
  }
  std::vector<Setting> settings = levels;
  // First the level that would have held the design in reset, then the one that it went without.
  for (const bool idle_resets : {true, false}) {
    for (const Input& input : possible_resets(levels[0])) {
      settings.push_back({levels[0].chosen, Setting::Kind::Reset});
      settings.back().chosen.resets.push_back(
          {bits_of(input.wire), input.idles_high == idle_resets});
    }
  }
  const std::vector<Input> inputs = controls(levels[0].chosen);
  const auto add = [&](const std::vector<DriveInput>& drives) {
    for (const Setting& level : levels) settings.push_back(operated(level, drives));
  };
  std::vector<DriveInput> all;
  for (const Input& input : inputs) {
    add({drive(input, true)});
    if (input.use == Use::Start) all.push_back(drive(input, true));
  }
  if (all.size() > 1) add(all);
  for (const Setting& level : levels) {
    if (!level.chosen.resets.empty()) settings.push_back(with_long_resets(level));
  }
  for (const Input& input : inputs)
    add({drive(input, true, kPress), drive(input, false, kRelease)});
  return settings;
}

std::vector<Setting> Board::settings() const {
  std::vector<std::vector<Setting>> each;
  std::size_t longest = 0;
  for (const std::vector<ClockInput>& clocks : clockings_) {
    each.push_back(settings_on(clocks));
    longest = std::max(longest, each.back().size());
  }
  std::vector<Setting> settings;
  for (std::size_t rank = 0; rank < longest; ++rank) {
    for (const std::vector<Setting>& some : each) {
      if (rank < some.size()) settings.push_back(some[rank]);
    }
  }
  return settings;
}

Stimulus Board::stimulus(const Setting& setting, const Wires& loose) const {
  Stimulus all = setting.chosen;
  append(all.clocks, given_.stimulus.clocks);
  append(all.resets, given_.stimulus.resets);
  append(all.drives, given_.stimulus.drives);

  std::vector<DriveInput> drives;
  for (const Input& input : inputs_) {
    if (input.idles_high && !clocks_or_resets(all, input.wire))
      drives.push_back(drive(input, false));
  }
  for (std::size_t port = 0; port < ports_->size(); ++port) {
    const Wire wire{port, 0};
    if ((*ports_)[port].direction == Direction::Inout && (*ports_)[port].width == 1 &&
        !clocks_or_resets(all, wire) && std::count(loose.begin(), loose.end(), wire) == 0) {
      drives.push_back({bits_of(wire), 1});
    }
  }
  append(drives, all.drives);
  all.drives = drives;
  return all;
}

std::string Board::held(const Setting& setting) const {
  std::vector<std::string> items;
  for (auto input = inputs_.begin(); input != inputs_.end();) {
    const auto is_held = [&](Wire wire) {
      return !touches(given_.stimulus, wire) && !touches(setting.chosen, wire);
    };
    const Input& first = *input;
    Wires run;
    for (;
         input != inputs_.end() && input->wire.signal == first.wire.signal && is_held(input->wire);
         ++input) {
      run.push_back(input->wire);
    }
    if (run.empty()) {
      ++input;
      continue;
    }
    if (run.size() == kReadableBits) run = wires_of(first.wire.signal, *ports_);
    const std::uint64_t value =
        first.idles_high ? ~0ULL >> (64 - std::min<std::size_t>(run.size(), 64)) : 0;
    items.push_back(fmt::format("{}={}",
                                slice_name(run, *ports_).value_or(wire_name(run[0], *ports_)),
                                value > 1 ? fmt::format("0x{:X}", value) : std::to_string(value)));
  }
  return listed(items);
}

std::vector<std::string> Board::notes(const Setting& setting) const {
  std::vector<std::string> notes;
  for (const Input& input : inputs_) {
    const auto name = [&] { return printable(wire_name(input.wire, *ports_)); };
    for (const ClockInput& clock : setting.chosen.clocks) {
      if (covers(clock.bit, input.wire) && input.frequency && *input.frequency != clock.frequency) {
        notes.push_back(fmt::format("{} runs at {}, though its name says {}", name(),
                                    to_string(clock.frequency), to_string(*input.frequency)));
      }
    }
    for (const ResetInput& reset : setting.chosen.resets) {
      if (covers(reset.bit, input.wire) && input.level_named && reset.active_high) {
        notes.push_back(name() + " is named as active low, but the design runs only with it low");
      }
    }
  }
  if (setting.chosen.clocks.size() > 1 && clockings_.size() > 1) {
    notes.emplace_back(
        "no one clock is enough, so all run at the same frequency; if that is wrong, give each: "
        "--clock PORT=FREQUENCY");
  }
  if (const std::string list = held(setting); !list.empty())
    notes.push_back("inputs held: " + list);
  return notes;
}

}  // namespace lcdsim::discovery
