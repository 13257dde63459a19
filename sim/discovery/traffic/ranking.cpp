// Chooses among the wirings that were found, and says whether the choice is in doubt.
#include <cmath>
#include <tuple>

#include "sim/discovery/thresholds.h"
#include "sim/discovery/traffic/search.h"
#include "sim/discovery/wire_text.h"
#include "sim/support/lists.h"

namespace lcdsim::discovery {
namespace {

/// The more wirings a candidate allows, the more it takes to believe the best of them.
bool is_believable(const Match& match, std::size_t moving_lines, const Traces& traces) {
  const TrafficScore& traffic = match.traffic;
  const std::size_t open_needs = match.candidate->open_needs();
  if (open_needs == 0) return true;
  if (open_needs == 1) return traffic.plausible() && traffic.bits() > kTimesLuck * match.luck;
  // A short greeting will do where it explains all that moves, as on `PA[7:0]` and `PB[2:0]`.
  const Lines pins = match.wiring.lines(match.wiring.wired());
  const bool explains_all =
      moving_lines == count_where(pins, [&](const Line& line) { return traces[line].moved(); });
  const bool in_order = match.bonus >= kDescendingDb;
  const bool greets = traffic.bits() >= kScoreOfGreeting &&
                      traffic.instruction_bits() >= kInstructionsOfGreeting &&
                      traffic.distinct_characters() >= kLettersOfText;
  return match.convincing() || (explains_all && in_order && greets);
}

/// The best first.
Matches believable_matches(const std::vector<Candidate>& candidates, const Traffic& traffic) {
  const std::size_t moving_lines = line_options({{}, true}, traffic).size();
  const double doublings = std::max(std::log2(moving_lines) - std::log2(kLinesWithoutLuck), 0.0);
  Matches matches;
  for (const Candidate& candidate : candidates) {
    auto* search = candidate.link == Link::Spi ? search_spi : search_i2c;
    if (candidate.link == Link::Parallel) search = search_parallel;
    for (Match& match : search(candidate, traffic)) {
      match.luck += kLuckPerDoubling * doublings * static_cast<double>(candidate.open_needs());
      if (is_believable(match, moving_lines, traffic.traces)) matches.push_back(match);
    }
  }
  sort_best_first(matches, std::mem_fn(&Match::score));
  return matches;
}

bool is_nearly_as_good(const Match& one, const Match& other) {
  return one.traffic.plausible() && one.traffic.bits() >= kNearlyAsGood * other.traffic.bits();
}

/// When the first letter is strobed, and when RS and DB last moved before that.
std::tuple<Time, Time, Time> settling(const Match& match, const Traces& traces) {
  const Time letter = match.first_letter;
  const auto last_move = [&](const Line& line) { return traces[line].before(letter).time; };
  Time db{};
  for (const Line& line : match.wiring.lines(kDbPins)) db = std::max(db, last_move(line));
  return {letter, last_move(match.wiring[Pin::Rs]), db};
}

bool is_named_parallel(const Candidate& one) { return !one.open() && one.link == Link::Parallel; }

bool alone_says_out(const Candidate& one, const Candidate& other) {
  return one.anchor.ending == Ending::Out && other.anchor.ending != Ending::Out;
}

/// Whether `one` is what a bench gives a design whose pins are `other`. An output follows its
/// stimulus, and so moves nearer to E: a bench sets `rs`, and `rsout` rises with E a clock later.
bool is_stimulus_of(const Match& one, const Match& other, const Traces& traces) {
  const Candidate& ours = *one.candidate;
  const Candidate& theirs = *other.candidate;
  if (!is_named_parallel(ours) || !is_named_parallel(theirs)) return false;
  const bool they_follow = settling(one, traces) < settling(other, traces);
  const bool carries_text = one.traffic.plausible() && one.first_letter != Time{};
  const bool feeds = carries_text && they_follow && is_nearly_as_good(other, one);
  if (is_inside(theirs.scope, ours.scope)) {
    // An outer `e` that is `lcd_e` gated or inverted is the pin: it is not over before that rises.
    const Time their_rise = traces[other.wiring[Pin::E]].before(other.first_letter).time;
    return feeds && one.first_letter < their_rise && theirs.says_lcd && !ours.says_lcd;
  }
  if (ours.scope != theirs.scope || ours.anchor.family != theirs.anchor.family) return false;
  // `rs_out` is the pin even if it is broken, unless `rs` follows it, as a pad does.
  if (alone_says_out(theirs, ours)) return !is_stimulus_of(other, one, traces);
  if (alone_says_out(ours, theirs) && !is_nearly_as_good(one, other)) return false;
  return feeds && one.wiring[Pin::E] == other.wiring[Pin::E];
}

bool has_match(const Candidate& candidate, const Matches& matches) {
  return any_of(matches, [&](const Match& match) { return match.candidate == &candidate; });
}

/// A design's inner signals may say the same as its pins, and it is the pins that count.
Match outermost(const Matches& matches) {
  const Match* best = &matches.front();
  for (const Match& match : matches) {
    const bool other_link = match.candidate->link != best->candidate->link;
    const bool as_good =
        is_nearly_as_good(match, matches.front()) || (other_link && match.traffic.plausible());
    if (as_good && is_inside(best->candidate->scope, match.candidate->scope)) best = &match;
  }
  return *best;
}

/// A second enable with no name is another line that, with the same RS and DB, writes a screenful.
void pair_enables(Match& best, Matches& matches, const Traces& traces) {
  const Line e = best.wiring[Pin::E];
  const Match* second = find_where(matches, [&](const Match& match) {
    Wiring on_our_e = match.wiring;
    on_our_e[Pin::E] = e;
    return match.convincing() && on_our_e.pins == best.wiring.pins &&
           traces[match.wiring[Pin::E]].edges != traces[e].edges;
  });
  if (second == nullptr) return;
  const Line other = second->wiring[Pin::E];
  wire_up(best.wiring, Pin::E,
          traces.id_of(e) < traces.id_of(other) ? Lines{e, other} : Lines{other, e});
  matches.clear();
}

bool are_nested(const Candidate& one, const Candidate& other) {
  return is_inside(one.scope, other.scope) || is_inside(other.scope, one.scope);
}

/// Whether the module would see the same through both, as with two probes on one wire.
bool look_alike(const Wiring& one, const Wiring& other, const Traces& traces) {
  return one.bus == other.bus && one.wired() == other.wired() &&
         all_of(pins_in(one.wired()),
                [&](Pin pin) { return traces[one[pin]].edges == traces[other[pin]].edges; });
}

bool is_rival(const Match& match, const Match& best, const Traces& traces) {
  if (are_nested(*match.candidate, *best.candidate)) return false;
  if (look_alike(match.wiring, best.wiring, traces)) return false;
  const Wires wires = best.wiring.wires();
  // The kinds of chip on I2C differ in no pin, and a tie between them means that none works.
  if (is_i2c(match.wiring.bus) && match.wiring.wires() == wires) return false;
  if (match.score() >= best.score() - kTie) return true;
  // A second display, whose text need not be as long.
  const bool has_own_wires =
      !any_of(match.wiring.wires(), [&](Wire wire) { return contains(wires, wire); });
  const bool has_own_names = !match.candidate->open() && match.candidate != best.candidate &&
                             match.wiring.bus == best.wiring.bus;
  return match.convincing() && (has_own_wires || has_own_names);
}

/// Whether `other` has more right by its names than the candidate with the traffic. Its pins may be
/// the module's, and broken: `top.e` beside a `top.core.lcd_e` that decodes.
bool is_passed_over(const Candidate& other, const Candidate& best, const Matches& matches) {
  if (other.open() || other.link != best.link) return false;
  const bool silent = !has_match(other, matches);
  const bool better_named = other.name_score > best.name_score || alone_says_out(other, best);
  return is_inside(best.scope, other.scope) ||
         (best.scope == other.scope && silent && better_named);
}

/// Whether `other` may yet show traffic that matters: a second display, or the real pins.
bool is_awaited(const Candidate& other, const Candidate& best) {
  const bool peer =
      other.link == best.link && other.says_lcd == best.says_lcd && !are_nested(other, best);
  return &other != &best && !other.open() && (peer || is_inside(best.scope, other.scope));
}

}  // namespace

std::vector<LineOption> line_options(const Options& options, const Traffic& traffic) {
  std::vector<LineOption> lines;
  for (const Option& option : options.named) {
    lines.push_back({traffic.traces.id_of(option.lines.front()), option.bonus, &option});
  }
  for (LineId line = 0; options.open && line < traffic.spare_lines; ++line) {
    const bool named = any_of(lines, [&](const LineOption& option) { return option.line == line; });
    if (!named && traffic.traces[line].moved()) lines.push_back({line});
  }
  return lines;
}

Ranking rank_wirings(const std::vector<Candidate>& candidates, const Traffic& traffic) {
  const Traces& traces = traffic.traces;
  Matches matches = believable_matches(candidates, traffic);
  if (matches.empty()) return {};
  const Matches with_stimuli = matches;
  erase_where(matches, [&](const Match& one) {
    return any_of(with_stimuli, [&](const Match& to) { return is_stimulus_of(one, to, traces); });
  });
  if (matches.empty()) matches = with_stimuli;
  Match best = outermost(matches);
  const Candidate& chosen = *best.candidate;

  std::optional<Wiring> rival;
  bool awaits_more = false;
  for (const Candidate& other : candidates) {
    if (has_match(other, with_stimuli) && !has_match(other, matches)) continue;
    if (!rival && is_passed_over(other, chosen, matches)) rival = other.likeliest();
    awaits_more = awaits_more || is_awaited(other, chosen);
  }
  if (traffic.has_two_enables && chosen[Pin::E].open) {
    pair_enables(best, matches, traces);
    awaits_more = awaits_more || !best.wiring[Pin::E2].wired();
  }
  erase_where(matches, [&](const Match& one) { return !is_rival(one, best, traces); });
  if (!matches.empty()) rival = matches.front().wiring;
  const bool beyond_doubt = !chosen.open() || best.traffic.bits() - best.luck >= kFinalScore;
  return {best, rival, best.convincing() && beyond_doubt && !rival && !awaits_more};
}

}  // namespace lcdsim::discovery
