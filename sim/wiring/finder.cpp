#include "sim/wiring/finder.h"

#include <algorithm>
#include <functional>
#include <map>

#include <fmt/core.h>

#include "sim/cli/bench_flags.h"
#include "sim/wiring/names/readings.h"
#include "sim/wiring/names/scope.h"
#include "sim/wiring/wire_text.h"

namespace lcdsim::discovery {
namespace {

/// The best match of one reading, and those that come near it.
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

const Connection& strobe_of(const Wiring& wiring) {
  return wiring[wiring[Pin::E].wired() ? Pin::E : Pin::Scl];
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
  return entry.match.likeness.convincing() &&
         (!share_a_wire(wiring, best.match.wiring) ||
          (!entry.reading->open() && entry.reading != best.reading &&
           wiring.bus == best.match.wiring.bus));
}

/// A module's inner signals may say the same as its pins; only a dead outer reading gives way.
const Entry& outermost(const std::vector<Entry>& entries) {
  const Entry* best = &entries.front();
  for (const Entry& entry : entries) {
    if (is_inside(best->reading->scope, entry.reading->scope) && entry.match.likeness.plausible() &&
        entry.match.likeness.bits() >= 0.8 * entries.front().match.likeness.bits()) {
      best = &entry;
    }
  }
  return *best;
}

/// A second enable with no name: another line that, with the same RS and DB, writes a screenful.
void pair_enables(Match& best, std::vector<Entry>& entries, const Activity& activity) {
  const auto second = std::find_if(entries.begin(), entries.end(), [&](const Entry& entry) {
    Wiring other = entry.match.wiring;
    other[Pin::E] = best.wiring[Pin::E];
    return entry.match.likeness.convincing() && other.pins == best.wiring.pins &&
           !(activity[entry.match.wiring[Pin::E]] == activity[best.wiring[Pin::E]]);
  });
  if (second == entries.end()) return;
  Lines enables = {best.wiring[Pin::E], second->match.wiring[Pin::E]};
  if (enables[1].main() < enables[0].main()) std::swap(enables[0], enables[1]);
  wire_up(best.wiring, Role::E, enables);
  entries.clear();
}

bool lower_db_floats(const Wiring& wiring, const Activity& activity) {
  return wiring.bus == Bus::Parallel8 &&
         std::none_of(wiring.pins.begin(), wiring.pins.begin() + 4,
                      [&](const Connection& line) { return activity[line].driven(); });
}

/// Gives an enable to each pad that has an input and none, as the level above would.
void complete_pads(Wiring& wiring) {
  for (const Pin pin : kEveryPin) {
    Connection& line = wiring[pin];
    if (!line.out || !line.in || line.enable) continue;
    if (pin == Pin::Scl || pin == Pin::Sda) {
      line = {std::nullopt, line.out, line.in, true};
    } else if ((mask_of(pin) & kDbPins) != 0) {
      line = {line.out, wiring[Pin::Rw].out, line.in, true};
    }
  }
}

void overlay(Wiring& wiring, const Wiring& given) {
  for (const Pin pin : kEveryPin) {
    const Connection& line = given[pin];
    if (line.out) wiring[pin].out = line.out;
    if (line.in) wiring[pin].in = line.in;
    if (line.enable) wiring[pin] = {wiring[pin].out, line.enable, wiring[pin].in, line.enable_low};
  }
}

}  // namespace

Finder::Finder(const Signals& signals, const Arguments& arguments)
    : signals_(&signals),
      given_(given_pins(arguments, signals)),
      bus_(bus_from(arguments)),
      readings_(read_names(signals, given_, bus_)) {
  const Module module = module_from(arguments, bus_);
  controllers_ = module.controllers();
  if (bus_) {
    i2c_buses_ = {*bus_};
  } else if (!arguments.has("--module")) {
    i2c_buses_ = {Bus::Pcf8574, Bus::I2c};
  } else {
    i2c_buses_ =
        module.has_bus(Bus::I2c) ? std::vector{Bus::I2c, Bus::Pcf8574} : std::vector{Bus::Pcf8574};
  }
  if (arguments.has("--backpack-pins")) backpack_ = setup_from(arguments, Bus::Pcf8574).backpack;
  if (std::any_of(readings_.begin(), readings_.end(), std::mem_fn(&Reading::open))) {
    spare_ = spare_lines(signals);
  }
}

Finder Finder::nameless() const {
  Finder finder = *this;
  finder.given_ = {};
  finder.readings_ = nameless_readings();
  finder.spare_ = spare_lines(*signals_);
  return finder;
}

std::optional<Wiring> Finder::named() const {
  const Reading& reading = readings_.front();
  if (readings_.size() > 1 || !reading.settled()) return std::nullopt;
  if (reading.protocol == Protocol::I2c && i2c_buses_.size() > 1) return std::nullopt;
  return reading.likeliest();
}

bool Finder::confirms_named(const Activity& activity) const {
  const std::optional<Wiring> wiring = named();
  if (!wiring) return false;
  // A few pulses in, DB3..DB0 have been driven or never will be.
  return bus_ || !lower_db_floats(*wiring, activity) ||
         (activity[(*wiring)[Pin::Db7]].moved() && activity[(*wiring)[Pin::Db5]].moved() &&
          activity[strobe_of(*wiring)].edges().size() > 16 && activity[(*wiring)[Pin::Rs]].moved());
}

Activity Finder::new_activity() const {
  Lines lines = spare_;
  for (const Connection& line : named_lines()) {
    if (std::find(lines.begin(), lines.end(), line) == lines.end()) lines.push_back(line);
  }
  return {lines, *signals_};
}

std::vector<std::pair<std::size_t, std::size_t>> Finder::i2c_pairs(const Activity& activity) const {
  constexpr std::size_t kMostSpare = 24;
  const auto places = [&](const Pool& pool) {
    std::vector<std::size_t> found;
    for (const Choice& choice : pool.named)
      found.push_back(activity.place_of(choice.lines.front()));
    for (std::size_t line = 0; pool.open && line < std::min(spare_.size(), kMostSpare); ++line) {
      found.push_back(line);
    }
    return found;
  };
  std::vector<std::pair<std::size_t, std::size_t>> pairs;
  for (const Reading& reading : readings_) {
    if (reading.protocol != Protocol::I2c) continue;
    for (const std::size_t scl : places(reading[Role::Scl])) {
      for (const std::size_t sda : places(reading[Role::Sda])) {
        if (scl != sda) pairs.emplace_back(scl, sda);
      }
    }
  }
  return pairs;
}

Lines Finder::named_lines(std::optional<Role> role) const {
  Lines lines;
  for (const Reading& reading : readings_) {
    for (const Pool& pool : reading.pools) {
      if (role && &pool != &reading[*role]) continue;
      for (const Choice& choice : pool.named) {
        lines.insert(lines.end(), choice.lines.begin(), choice.lines.end());
      }
    }
  }
  return lines;
}

Matches Finder::search(const Reading& reading, const Evidence& evidence) const {
  switch (reading.protocol) {
    case Protocol::I2c: return search_i2c(reading, evidence, i2c_buses_, backpack_);
    case Protocol::Spi: return search_spi(reading, evidence);
    case Protocol::Parallel: break;
  }
  return search_parallel(reading, evidence);
}

Sighting Finder::look(const Activity& activity) const {
  std::vector<Entry> entries;
  for (const Reading& reading : readings_) {
    for (const Match& match : search(reading, {activity, spare_.size()})) {
      if (!reading.open() || match.likeness.convincing()) entries.push_back({&reading, match});
    }
  }
  if (entries.empty()) return {};
  std::stable_sort(entries.begin(), entries.end(), [](const Entry& one, const Entry& other) {
    return one.match.score > other.match.score;
  });
  Entry best = outermost(entries);
  const Reading& reading = *best.reading;
  const bool wants_e2 = controllers_ > 1 && reading[Role::E].open;
  if (wants_e2) pair_enables(best.match, entries, activity);

  Sighting sighting{best.match, std::nullopt};
  const auto rival = std::find_if(entries.begin(), entries.end(), [&](const Entry& entry) {
    return is_rival(entry, best, activity);
  });
  if (rival != entries.end()) sighting.rival = rival->match.wiring;
  // A second display, or the second half of a large one, may start later.
  const bool awaits = (wants_e2 && !best.match.wiring[Pin::E2].wired()) ||
                      std::any_of(readings_.begin(), readings_.end(), [&](const Reading& other) {
                        return &other != &reading && other.protocol == reading.protocol &&
                               !other.open() && other.marked == reading.marked &&
                               !nested(other, reading);
                      });
  const Likeness& likeness = best.match.likeness;
  sighting.final = !sighting.rival && !awaits &&
                   (reading.open() ? likeness.overwhelming() : likeness.convincing());
  return sighting;
}

/// Makes a wiring agree with --pin, --bus and the module.
Wiring Finder::fitted(Wiring wiring, const Activity& activity,
                      std::vector<std::string>& notes) const {
  if (is_i2c(wiring.bus) && i2c_buses_.size() == 1) wiring.bus = i2c_buses_.front();
  if (bus_ == Bus::Parallel8 && wiring.bus == Bus::Parallel4) {
    throw Error(
        fmt::format("--bus 8bit needs eight lines of DB, and there are four ({})", spell(wiring)));
  }
  const bool floats =
      !bus_ && lower_db_floats(wiring, activity) && activity[wiring[Pin::Db7]].driven();
  overlay(wiring, given_.wiring);
  if (wiring.bus == Bus::Parallel8 && (floats || bus_ == Bus::Parallel4)) {
    wiring.bus = Bus::Parallel4;
    if (floats) notes.emplace_back("DB3..DB0 are never driven, so they are taken as not wired");
  }
  if (wiring.bus == Bus::Parallel4) std::fill_n(wiring.pins.begin(), 4, Connection{});

  const bool wants_e2 = controllers_ > 1 && (given_.unwired & mask_of(Pin::E2)) == 0;
  if (!wants_e2 && wiring[Pin::E2].wired()) {
    const std::string name = printable(wire_name(wiring[Pin::E2].main(), *signals_));
    if (given_.wiring[Pin::E2].wired()) {
      throw Error(
          fmt::format("--pin e2={}: this module has one enable; try --module WC4004A", name));
    }
    if (controllers_ == 1) {
      notes.push_back(name +
                      " looks like a second enable and is not checked; try --module WC4004A");
    }
    wiring[Pin::E2] = {};
  } else if (wants_e2 && wiring[Pin::E].wired() && !wiring[Pin::E2].wired()) {
    notes.emplace_back(
        "no second enable was found, so E2 is tied low; give it with --pin e2=SIGNAL");
  }
  complete_pads(wiring);
  return wiring;
}

std::optional<FoundWiring> Finder::conclude(const Sighting& sighting,
                                            const Activity& activity) const {
  if (sighting.best && sighting.rival) {
    throw Error(fmt::format("two wirings fit alike; give the one that is right:\n  {}\n  {}",
                            spell(sighting.best->wiring), spell(*sighting.rival)));
  }
  std::optional<Wiring> wiring =
      sighting.best ? sighting.best->wiring : readings_.front().likeliest();
  if (!wiring) return std::nullopt;
  if (!sighting.best && is_i2c(wiring->bus)) wiring->bus = i2c_buses_.front();

  FoundWiring found;
  found.wiring = fitted(*wiring, activity, found.notes);
  found.chosen = pin_flags(found.wiring, *signals_, given_.wiring);
  if (!bus_) found.chosen.push_back(fmt::format("--bus {}", bus_name(found.wiring.bus)));
  if (sighting.best &&
      std::all_of(readings_.begin(), readings_.end(), std::mem_fn(&Reading::open))) {
    found.notes.insert(
        found.notes.begin(),
        "names do not give every pin; this wiring is the one that decodes as LCD traffic");
  }
  return found;
}

std::string Finder::spell(const Wiring& wiring) const {
  return join(pin_flags(wiring, *signals_), " ");
}

std::string describe_movement(const Activity& activity, const Signals& signals) {
  std::map<std::size_t, bool> moved;
  for (std::size_t line = 0; line < activity.lines().size(); ++line) {
    moved[activity.lines()[line].main().signal] |= activity[line].moved();
  }
  std::array<std::vector<std::string>, 2> names;
  for (const auto& [signal, did] : moved) names.at(did ? 1 : 0).push_back(signals[signal].name);
  if (names[1].empty()) return "nothing moved";
  if (names[0].empty()) return listed(names[1]) + " moved";
  return fmt::format("{} moved; {} did not", listed(names[1]), listed(names[0]));
}

}  // namespace lcdsim::discovery
