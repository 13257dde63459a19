#include <algorithm>

#include <fmt/core.h>
#include <lcdsim/error.h>

#include "sim/discovery/board/explorer.h"
#include "sim/discovery/lists.h"

namespace lcdsim {
namespace discovery {
namespace {

constexpr std::string_view kGivePins =
    "--pin e=PORT --pin rs=PORT --pin db=PORT, or --pin scl=PORT --pin sda=PORT";

Wires heard_inputs(const Finder& finder) {
  Wires wires;
  for (const Connection& line : finder.named_lines()) {
    if (line.in) wires.push_back(*line.in);
  }
  return wires;
}

/// Whether a trial shows the design at work where `before` did not.
bool improves_on(const Likeness& before, const Trial& trial) {
  const Likeness after = trial.likeness();
  if (!after.plausible() || after.bits() < before.bits() + 10) return false;
  // A core that waits for its host's bytes is not made better by a held strobe that writes zeros.
  return !before.plausible() || after.distinct_characters() >= 3;
}

/// The other level of the reset, if only that gives transfers, however odd they are.
std::optional<Trial> other_level(const std::vector<Trial>& trials) {
  const auto found = std::find_if(trials.begin(), trials.end(), [&](const Trial& trial) {
    const Likeness before = trials.front().likeness();
    return trial.setting.kind == Setting::Kind::OtherLevel && trial.likeness().bytes() != 0 &&
           (before.bytes() == 0 || trial.likeness().bits() > before.bits() + 4);
  });
  return found == trials.end() ? std::nullopt : std::make_optional(*found);
}

/// The search for one design's hookup.
class Planner {
 public:
  Planner(const Engine& design, const DiscoveryRequest& request, const Patience& patience)
      : design_(design),
        finder_(design.ports(), request),
        board_(design.ports(), request.board, design.keeps_time(), heard_inputs(finder_)),
        explorer_(design, finder_, board_, patience),
        given_up_(patience.given_up),
        settings_(board_.settings()) {}

  bool names_suffice() const { return finder_.named() && board_.named(); }

  Discovery by_names() const {
    const Trial trial = explorer_.start(settings_.front());
    const Time limit = explorer_.horizon(trial.setting, 0);
    while (!finder_.confirms_named(trial.probe->activity()) && trial.probe->step(limit)) {
    }
    return hookup(trial, trial.setting);
  }

  Discovery by_trial() const {
    std::vector<Trial> trials;
    const std::optional<Trial> found = explorer_.first(
        settings_, [](const Trial& trial) { return trial.probe->sighting().plausible(); }, trials);
    if (found && !is_operated(*found)) return hookup(*found, explorer_.with_hidden_reset(*found));

    const Trial trial = found ? *found : other_level(trials).value_or(trials.front());
    Setting untouched = trial.setting;
    untouched.chosen.drives.clear();
    Discovery idle = hookup(trial, untouched);
    idle.suggestions = found ? suggest(found) : against_reset_flag(idle);
    return idle;
  }

  Retry again(const Discovery& tried, Time ran_for) const {
    if (tried.suggestions) return {std::nullopt, advice(tried, ran_for, *tried.suggestions)};
    std::vector<Trial> trials;
    const auto serves = [&](const Trial& trial) {
      const Likeness before = trials.front().likeness();
      if (&trial != &trials.front()) return improves_on(before, trial);
      return before.plausible() && before.distinct_characters() != 0;
    };
    std::optional<Trial> found = explorer_.first(settings_, serves, trials);
    if (given_up_() || (found && found->probe == trials.front().probe)) return {};
    if (!found) found = other_level(trials);
    if (found && !is_operated(*found)) {
      Discovery better = hookup(*found, found->setting);
      // Planning may have come to the same, for a design that writes but one character.
      return {as_words(better.chosen) == as_words(tried.chosen) ? std::nullopt
                                                                : std::make_optional(better),
              {}};
    }
    return {std::nullopt,
            advice(tried, ran_for, found ? suggest(found) : against_reset_flag(tried))};
  }

 private:
  static bool is_operated(const Trial& trial) {
    return trial.setting.kind == Setting::Kind::Operated;
  }

  std::vector<std::string> suggest(const std::optional<Trial>& operated) const {
    if (!operated) return {};
    Stimulus inputs = operated->setting.chosen;
    inputs.clocks.clear();
    return {"the design waits for an input; it writes to the LCD with " +
            join(as_flags(board_of(inputs, design_.ports())), " ")};
  }

  /// A --reset always holds, but its level is the commonest thing to get wrong.
  std::vector<std::string> against_reset_flag(const Discovery& tried) const {
    Stimulus flipped = tried.stimulus;
    for (ResetInput& reset : flipped.resets) reset.active_high = !reset.active_high;
    const Finder fixed = finder_.fixed_on(tried.wiring);
    if (!board_.has_reset_flag() || !Probe(design_, fixed, flipped)
                                         .watch(explorer_.horizon(settings_.front(), 1))
                                         .plausible()) {
      return {};
    }
    return {"the design is held in reset; it writes to the LCD with " +
            join(as_flags(board_of({{}, flipped.resets, {}}, design_.ports())), " ")};
  }

  Discovery hookup(const Trial& trial, const Setting& setting) const {
    const Signals& ports = design_.ports();
    const std::optional<Discovery> found =
        finder_.conclude(trial.probe->sighting(), trial.probe->activity());
    if (!found) {
      throw Error(fmt::format(
          "cannot tell the LCD's pins of {} by their names, and no wiring decodes as LCD traffic.\n"
          "  In {}, {}.\n{}  Give the pins ({}), or check --top, --clock, --reset and --drive",
          in_quotes(design_.top()), rounded(trial.probe->now()),
          describe_movement(trial.probe->activity(), ports), indented(board_.notes(setting)),
          kGivePins));
    }
    Discovery made{found->wiring, board_.stimulus(setting, found->wiring.wires()),
                   board_of(setting.chosen, ports), found->notes};
    made.chosen.pins = found->chosen.pins;
    append(made.notes, board_.notes(setting));
    return made;
  }

  static std::string indented(const std::vector<std::string>& lines) {
    std::string text;
    for (const std::string& line : lines) text += "  " + line + "\n";
    return text;
  }

  std::vector<std::string> advice(const Discovery& tried, Time ran_for,
                                  const std::vector<std::string>& suggestions) const {
    const Finder nameless = finder_.nameless();
    Probe probe(design_, nameless, tried.stimulus);
    const Sighting& sighting =
        probe.watch(std::min(ran_for, explorer_.horizon(settings_.front(), 1)));
    const Activity& activity = probe.activity();
    std::vector<std::string> lines;
    const Pin strobe = tried.wiring[Pin::E].wired() ? Pin::E : Pin::Scl;
    const std::size_t line = activity.place_of(tried.wiring[strobe]);
    const bool silent = line == activity.lines().size() || activity[line].edges().size() < 3;
    if (silent) {
      lines.push_back(fmt::format("in {}, {}", rounded(probe.now()),
                                  describe_movement(activity, design_.ports())));
    }
    if (!suggestions.empty()) {
      append(lines, suggestions);
    } else if (sighting.best && !sighting.rival &&
               !same_strobes(sighting.best->wiring, tried.wiring)) {
      lines.push_back("whatever their names, these decode as LCD traffic: " +
                      nameless.spell(sighting.best->wiring));
    } else if (silent) {
      lines.emplace_back(
          "try --drive PORT=1@1ms for an input that the design waits for, --for if it starts late, "
          "or --reset, --clock, --pin or --top if one was chosen wrongly");
    }
    return lines;
  }

  static bool same_strobes(const Wiring& one, const Wiring& other) {
    const std::array pins = {Pin::E, Pin::Rs, Pin::Db4, Pin::Scl, Pin::Sda};
    return std::all_of(pins.begin(), pins.end(),
                       [&](Pin pin) { return one[pin].main() == other[pin].main(); });
  }

  const Engine& design_;
  Finder finder_;
  Board board_;
  Explorer explorer_;
  std::function<bool()> given_up_;
  std::vector<Setting> settings_;
};

}  // namespace
}  // namespace discovery

Discovery discover(const Engine& design, const DiscoveryRequest& request) {
  const discovery::Planner planner(design, request, {});
  return planner.names_suffice() ? planner.by_names() : planner.by_trial();
}

Retry retry_inputs(const Engine& design, const DiscoveryRequest& request, const Discovery& tried,
                   Time ran_for, const std::function<bool()>& given_up) {
  const auto look_until = [&](std::optional<Time> limit) {
    return discovery::Planner(design, request, {limit, given_up}).again(tried, ran_for);
  };
  const std::optional<Time> limit = request.time_limit;
  Retry look = look_until(limit);
  if (!look.better || !limit) return look;
  // Without its reset a design may skip its wait for power-on, and so be the first to write. Only
  // trials of full length show whether the hookup that was tried would have served in the end.
  look = look_until(std::nullopt);
  if (!look.better && look.advice.empty() && !given_up()) {
    look.advice = {"the design was still at work when --for ended; try a longer time, or none"};
  }
  return look;
}

}  // namespace lcdsim
