#include "sim/discovery/traffic/survey.h"

#include <algorithm>

namespace lcdsim::discovery {
namespace {

/// A match, and the reading that it came from.
struct Entry {
  const Reading* reading;
  Match match;
};

/// Whether the module would see the same through both.
bool alike(const Wiring& one, const Wiring& other, const Activity& activity) {
  return one.bus == other.bus && std::all_of(kEveryPin.begin(), kEveryPin.end(), [&](Pin pin) {
           if (!one[pin].wired() || !other[pin].wired())
             return one[pin].wired() == other[pin].wired();
           return activity[one[pin]] == activity[other[pin]];
         });
}

bool share_a_wire(const Wiring& one, const Wiring& other) {
  const Wires ours = one.wires();
  const Wires theirs = other.wires();
  return std::find_first_of(ours.begin(), ours.end(), theirs.begin(), theirs.end()) != ours.end();
}

bool nested(const Reading& one, const Reading& other) {
  return is_inside(one.scope, other.scope) || is_inside(other.scope, one.scope);
}

bool is_rival(const Entry& entry, const Entry& best, const Activity& activity) {
  const Wiring& wiring = entry.match.wiring;
  if (nested(*entry.reading, *best.reading) || alike(wiring, best.match.wiring, activity))
    return false;
  // I2C's two kinds of target differ in no pin, and a tie between them means that neither works.
  if (is_i2c(wiring.bus) && wiring.wires() == best.match.wiring.wires()) return false;
  if (entry.match.score >= best.match.score - kTie) return true;
  // A second display, whose text need not be as long.
  return entry.match.convincing() && (!share_a_wire(wiring, best.match.wiring) ||
                                      (!entry.reading->open() && entry.reading != best.reading &&
                                       wiring.bus == best.match.wiring.bus));
}

/// A design's inner signals may say the same as its pins, and it is the pins that count.
const Entry& outermost(const std::vector<Entry>& entries) {
  const Entry* best = &entries.front();
  for (const Entry& entry : entries) {
    const Likeness& likeness = entry.match.likeness;
    const bool as_good = likeness.bits() >= 0.8 * entries.front().match.likeness.bits() ||
                         entry.reading->protocol != best->reading->protocol;
    if (is_inside(best->reading->scope, entry.reading->scope) && likeness.plausible() && as_good) {
      best = &entry;
    }
  }
  return *best;
}

/// A reading that has more right by its names than the one with the traffic. Its pins may be the
/// module's, and broken.
std::optional<Wiring> passed_over(const std::vector<Reading>& readings,
                                  const std::vector<Entry>& entries, const Reading& best) {
  for (const Reading& other : readings) {
    if (other.open() || other.protocol != best.protocol) continue;
    const bool dead = std::none_of(entries.begin(), entries.end(),
                                   [&](const Entry& entry) { return entry.reading == &other; });
    if (is_inside(best.scope, other.scope) ||
        (dead && best.scope == other.scope && other.quality > best.quality)) {
      return other.likeliest();
    }
  }
  return std::nullopt;
}

/// Whether another reading may yet show traffic that matters: a second display, or the real pins.
bool awaits_another(const std::vector<Reading>& readings, const Reading& best) {
  return std::any_of(readings.begin(), readings.end(), [&](const Reading& other) {
    const bool peer =
        other.protocol == best.protocol && other.marked == best.marked && !nested(other, best);
    return &other != &best && !other.open() && (peer || is_inside(best.scope, other.scope));
  });
}

/// A second enable with no name: another line that, with the same RS and DB, writes a screenful.
void pair_enables(Match& best, std::vector<Entry>& entries, const Activity& activity) {
  const auto second = std::find_if(entries.begin(), entries.end(), [&](const Entry& entry) {
    Wiring other = entry.match.wiring;
    other[Pin::E] = best.wiring[Pin::E];
    return entry.match.convincing() && other.pins == best.wiring.pins &&
           !(activity[entry.match.wiring[Pin::E]] == activity[best.wiring[Pin::E]]);
  });
  if (second == entries.end()) return;
  Lines enables = {best.wiring[Pin::E], second->match.wiring[Pin::E]};
  if (enables[1].main() < enables[0].main()) std::swap(enables[0], enables[1]);
  wire_up(best.wiring, Role::E, enables);
  entries.clear();
}

Matches matches_of(const Reading& reading, const Evidence& evidence) {
  switch (reading.protocol) {
    case Protocol::I2c: return search_i2c(reading, evidence);
    case Protocol::Spi: return search_spi(reading, evidence);
    case Protocol::Parallel: break;
  }
  return search_parallel(reading, evidence);
}

/// The more wirings a reading allows, the more it takes to believe the best of them.
bool believable(const Reading& reading, const Match& match) {
  switch (reading.open_needs()) {
    case 0: return true;
    case 1: return match.likeness.plausible() && match.likeness.bits() > 2 * match.doubt;
    default: return match.convincing();
  }
}

}  // namespace

Sighting survey(const std::vector<Reading>& readings, const Evidence& evidence) {
  std::vector<Entry> entries;
  for (const Reading& reading : readings) {
    const double doubt = doubt_in(reading, evidence);
    for (Match& match : matches_of(reading, evidence)) {
      match.doubt += doubt;
      if (believable(reading, match)) entries.push_back({&reading, match});
    }
  }
  if (entries.empty()) return {};
  std::stable_sort(entries.begin(), entries.end(), [](const Entry& one, const Entry& other) {
    return one.match.score > other.match.score;
  });
  Entry best = outermost(entries);
  const Reading& reading = *best.reading;
  const std::optional<Wiring> senior = passed_over(readings, entries, reading);
  const bool wants_e2 = evidence.target.controllers > 1 && reading[Role::E].open;
  if (wants_e2) pair_enables(best.match, entries, evidence.activity);

  const auto rival = std::find_if(entries.begin(), entries.end(), [&](const Entry& entry) {
    return is_rival(entry, best, evidence.activity);
  });
  Sighting sighting{best.match, rival != entries.end() ? rival->match.wiring : senior};

  sighting.final = !sighting.rival && !awaits_another(readings, reading) &&
                   (!wants_e2 || best.match.wiring[Pin::E2].wired()) &&
                   (reading.open() ? best.match.overwhelming() : best.match.convincing());
  return sighting;
}

}  // namespace lcdsim::discovery
