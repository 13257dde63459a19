#include "sim/discovery/finder.h"

#include <algorithm>
#include <functional>
#include <map>

#include <fmt/core.h>
#include <lcdsim/error.h>

#include "models/base/text.h"
#include "sim/discovery/names/readings.h"
#include "sim/discovery/names/scope.h"
#include "sim/discovery/wire_text.h"

namespace lcdsim::discovery {
namespace {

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

Finder::Finder(const Signals& signals, const DiscoveryRequest& request)
    : signals_(&signals),
      given_(given_pins(request.board, signals)),
      bus_(request.bus),
      readings_(read_names(signals, given_, bus_)) {
  if (request.module) target_.controllers = request.module->controllers();
  if (bus_) {
    target_.i2c_buses = {*bus_};
  } else if (!request.module) {
    target_.i2c_buses = {Bus::Pcf8574, Bus::I2c};
  } else {
    target_.i2c_buses = request.module->has_bus(Bus::I2c) ? std::vector{Bus::I2c, Bus::Pcf8574}
                                                          : std::vector{Bus::Pcf8574};
  }
  if (request.backpack) target_.backpack = *request.backpack;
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

Finder Finder::fixed_on(const Wiring& wiring) const {
  Finder finder = *this;
  finder.readings_ = {reading_of(wiring)};
  finder.spare_.clear();
  return finder;
}

std::optional<Wiring> Finder::named() const {
  const Reading& reading = readings_.front();
  if (readings_.size() > 1 || !reading.settled()) return std::nullopt;
  if (reading.protocol == Protocol::I2c && target_.i2c_buses.size() > 1) return std::nullopt;
  return reading.likeliest();
}

bool Finder::confirms_named(const Activity& activity) const {
  const std::optional<Wiring> wiring = named();
  if (!wiring) return false;
  // A few pulses in, DB3..DB0 have been driven or never will be.
  return bus_ || !lower_db_floats(*wiring, activity) ||
         (activity[(*wiring)[Pin::Db7]].moved() && activity[(*wiring)[Pin::Db5]].moved() &&
          activity[(*wiring)[Pin::E]].edges().size() > 16 && activity[(*wiring)[Pin::Rs]].moved());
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

Sighting Finder::look(const Activity& activity) const {
  return survey(readings_, {activity, spare_.size(), target_});
}

/// Makes a wiring agree with --pin, --bus and the module.
Wiring Finder::fitted(Wiring wiring, const Activity& activity,
                      std::vector<std::string>& notes) const {
  if (is_i2c(wiring.bus) && target_.i2c_buses.size() == 1) wiring.bus = target_.i2c_buses.front();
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

  const bool wants_e2 = target_.controllers > 1 && (given_.unwired & mask_of(Pin::E2)) == 0;
  if (!wants_e2 && wiring[Pin::E2].wired()) {
    const std::string name = printable(wire_name(wiring[Pin::E2].main(), *signals_));
    if (given_.wiring[Pin::E2].wired()) {
      throw Error(
          fmt::format("--pin e2={}: this module has one enable; try --module WC4004A", name));
    }
    if (target_.controllers == 1) {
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

std::optional<Discovery> Finder::conclude(const Sighting& sighting,
                                          const Activity& activity) const {
  if (sighting.best && sighting.rival) {
    throw Error(fmt::format("two wirings may be the LCD's; give the one that is:\n  {}\n  {}",
                            spell(sighting.best->wiring), spell(*sighting.rival)));
  }
  std::optional<Wiring> wiring =
      sighting.best ? sighting.best->wiring : readings_.front().likeliest();
  if (!wiring) return std::nullopt;
  if (!sighting.best && is_i2c(wiring->bus)) wiring->bus = target_.i2c_buses.front();

  Discovery found;
  found.wiring = fitted(*wiring, activity, found.notes);
  found.chosen.pins = pin_specs(found.wiring, *signals_, given_.wiring);
  if (sighting.best &&
      std::all_of(readings_.begin(), readings_.end(), std::mem_fn(&Reading::open))) {
    found.notes.insert(
        found.notes.begin(),
        "names do not give every pin; this wiring is the one that decodes as LCD traffic");
  }
  return found;
}

std::string Finder::spell(const Wiring& wiring) const {
  return join(as_flags({{}, {}, {}, pin_specs(wiring, *signals_)}), " ");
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
