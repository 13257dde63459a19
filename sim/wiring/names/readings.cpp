#include "sim/wiring/names/readings.h"

#include <algorithm>
#include <map>

#include <fmt/core.h>

#include "sim/wiring/names/scope.h"
#include "sim/wiring/wire_text.h"

namespace lcdsim::discovery {
namespace {

constexpr std::array<Protocol, 3> kProtocols = {Protocol::Parallel, Protocol::Spi, Protocol::I2c};
/// Bounds the work on a recording of many instances.
constexpr std::size_t kMostReadings = 16;

template <typename Item, typename Test>
void erase_where(std::vector<Item>& items, Test test) {
  items.erase(std::remove_if(items.begin(), items.end(), test), items.end());
}

std::optional<Role> optional_role(Protocol protocol) {
  if (protocol == Protocol::I2c) return std::nullopt;
  return protocol == Protocol::Spi ? Role::Csb : Role::Rw;
}

/// The role whose name is least like that of anything else, from which a reading starts.
Role anchor_role(Protocol protocol) { return protocol == Protocol::I2c ? Role::Sda : Role::Rs; }

PinMask pins_of(Protocol protocol) {
  constexpr PinMask kI2c = mask_of(Pin::Scl) | mask_of(Pin::Sda);
  if (protocol == Protocol::I2c) return kI2c;
  if (protocol == Protocol::Spi) return kI2c | mask_of(Pin::Csb) | mask_of(Pin::Rs);
  return kDbPins | kAddressPins | mask_of(Pin::E) | mask_of(Pin::E2);
}

std::vector<Protocol> protocols_for(const GivenPins& given, std::optional<Bus> bus) {
  PinMask pins = 0;
  for (const Pin pin : kEveryPin) {
    if (given.wiring[pin].wired()) pins |= mask_of(pin);
  }
  std::vector<Protocol> protocols(kProtocols.begin(), kProtocols.end());
  erase_where(protocols, [&](Protocol protocol) {
    return (pins & ~pins_of(protocol)) != 0 || (bus && protocol_of(*bus) != protocol);
  });
  if (!protocols.empty()) return protocols;
  if (!bus) throw Error("--pin: no one bus has " + datasheet_name(pins) + "; give the pins of one");
  throw Error(
      fmt::format("--pin: --bus {} has no {}", bus_name(*bus),
                  datasheet_name(pins & static_cast<PinMask>(~pins_of(protocol_of(*bus))))));
}

int named_roles(const Reading& reading) {
  return static_cast<int>(reading.needs().size()) - reading.open_needs();
}

/// Makes the readings of one set of signals and flags.
class Reader {
 public:
  Reader(const Signals& signals, const GivenPins& given)
      : signals_(signals), given_(given), taken_(given.wiring.wires()) {}

  /// The reading that starts from `anchor`, or from no name at all.
  Reading read(Protocol protocol, const NamedScope* scope, const NamedScope::Clue* anchor) const {
    Reading reading;
    reading.protocol = protocol;
    const PinName kin = anchor != nullptr ? anchor->name : given_name().value_or(PinName{});
    if (scope != nullptr) reading.scope = scope->name();
    reading.chosen =
        scope != nullptr && holds_given(*scope) && given_name().value_or(kin).family == kin.family;
    for (const Role role : reading.needs()) {
      std::vector<Choice> choices = named(scope, role, kin);
      if (anchor != nullptr && role == anchor->name.role) {
        erase_where(choices, [&](const Choice& choice) {
          return choice.lines.front().main().signal != anchor->signal;
        });
      }
      reading[role] = pool_of(role, std::move(choices));
      grade(reading, reading[role]);
    }
    if (protocol == Protocol::Parallel) {
      doubt_channel_names(reading);
      take_only_vector(reading);
    }
    if (const auto role = optional_role(protocol)) {
      Pool& pool = reading[*role] = pool_of(*role, named(scope, *role, kin));
      // Where the other pins have names, a pin without one is not there.
      if (pool.open && !reading[anchor_role(protocol)].open) pool = {};
    }
    return reading;
  }

  bool is_given(Role role) const {
    const Connection& line = given_.wiring[pin_of(role)];
    return role == Role::Db ? line.out.has_value() : given_.has(pin_of(role));
  }

 private:
  std::optional<PinName> given_name() const {
    return taken_.empty() ? std::nullopt : read_pin_name(signals_[taken_.back().signal]);
  }

  bool holds_given(const NamedScope& scope) const {
    return std::any_of(taken_.begin(), taken_.end(),
                       [&](Wire wire) { return scope_of(signals_[wire.signal]) == scope.name(); });
  }

  std::vector<Choice> named(const NamedScope* scope, Role role, const PinName& kin) const {
    std::vector<Choice> choices =
        scope != nullptr ? scope->choices(role, kin) : std::vector<Choice>();
    if (role == Role::Db) return choices;  // A flag for one line leaves the others to the name.
    erase_where(choices, [&](const Choice& choice) {
      return std::any_of(kEveryPin.begin(), kEveryPin.end(), [&](Pin pin) {
        return given_.wiring[pin].out == choice.lines.front().main();
      });
    });
    return choices;
  }

  /// The lines that flags give to a role, if they give it whole.
  std::optional<Lines> given_lines(Role role) const {
    const Wiring& wiring = given_.wiring;
    if (role != Role::Db) {
      const Connection& line = wiring[pin_of(role)];
      return line.wired() ? std::make_optional(Lines{line}) : std::nullopt;
    }
    Lines lines;
    for (int line = 0; line < 8; ++line) {
      if (wiring[db_pin(line)].out) lines.push_back(wiring[db_pin(line)]);
    }
    const bool upper = lines.size() == 4 && lines.front() == wiring[Pin::Db4];
    return upper || lines.size() == 8 ? std::make_optional(lines) : std::nullopt;
  }

  Pool pool_of(Role role, std::vector<Choice> choices) const {
    if ((given_.unwired & mask_of(pin_of(role))) != 0) return {};
    if (std::optional<Lines> lines = given_lines(role)) {
      // The name of what was given still tells which enable and input go with it.
      for (const Choice& choice : choices) {
        const auto same = [](const Connection& one, const Connection& other) {
          return one.out == other.out;
        };
        if (std::equal(lines->begin(), lines->end(), choice.lines.begin(), choice.lines.end(),
                       same)) {
          lines = choice.lines;
        }
      }
      return {{{*lines, Trust::Kin}}};
    }
    const Trust best = choices.empty() ? Trust::Hint : choices.front().trust;
    erase_where(choices, [&](const Choice& choice) { return choice.trust != best; });
    return {std::move(choices), best == Trust::Hint};
  }

  void grade(Reading& reading, const Pool& pool) const {
    if (pool.named.empty()) return;
    const auto name = name_of(pool);
    if (!name) return;
    reading.quality += 1 + static_cast<int>(name->trust());
    reading.marked = reading.marked || (name->marked && !pool.open && name->role != Role::Db);
  }

  /// D0 to D7 are the lines of DB beside an E and an RS, and otherwise an analyser's channels.
  void doubt_channel_names(Reading& reading) const {
    const auto is_channel = [&](const Pool& pool) {
      if (pool.named.empty()) return false;
      const auto name = name_of(pool);
      return name && name->role == Role::Db && name->number && !name->marked;
    };
    const auto is_unnamed = [&](Role role) {
      return reading[role].open || is_channel(reading[role]);
    };
    if (!is_given(Role::Db) && is_channel(reading[Role::Db]) &&
        (is_unnamed(Role::E) || is_unnamed(Role::Rs))) {
      reading[Role::Db] = {{}, true};
    }
  }

  std::optional<PinName> name_of(const Pool& pool) const {
    return read_pin_name(signals_[pool.named.front().lines.front().main().signal]);
  }

  /// Beside a named E and RS, a design's one output of four or eight bits is DB.
  void take_only_vector(Reading& reading) const {
    if (!reading[Role::Db].open || reading[Role::E].open || reading[Role::Rs].open) return;
    std::vector<std::size_t> vectors;
    int single_bits = 0;
    for (std::size_t index = 0; index < signals_.size(); ++index) {
      if (signals_[index].direction == Direction::Input) continue;
      if (signals_[index].width >= 4) vectors.push_back(index);
      if (signals_[index].width < 4) single_bits += signals_[index].width;
    }
    if (vectors.size() != 1 || single_bits >= 6) return;
    const Signal& vector = signals_[vectors.front()];
    if ((vector.width != 4 && vector.width != 8) || vector.msb < vector.lsb) return;
    if (std::any_of(taken_.begin(), taken_.end(),
                    [&](Wire wire) { return wire.signal == vectors.front(); })) {
      return;
    }
    Choice choice;
    for (const Wire wire : wires_of(vectors.front(), signals_)) choice.lines.push_back({wire});
    reading[Role::Db] = {{choice}};
  }

  const Signals& signals_;
  const GivenPins& given_;
  Wires taken_;
};

/// lcdsim's own waveforms have a top scope `lcd` that holds the pins and nothing else.
bool is_our_own(const NamedScope& scope, const Signals& signals) {
  return scope.name() == "lcd" &&
         std::all_of(signals.begin(), signals.end(), [](const Signal& one) {
           return scope_of(one) != "lcd" || find_role(leaf_of(one));
         });
}

std::vector<Reading> every_reading(const Reader& reader, const std::vector<NamedScope>& scopes,
                                   Protocol protocol) {
  std::vector<Reading> readings;
  const Role role = anchor_role(protocol);
  for (const NamedScope& scope : scopes) {
    const std::size_t before = readings.size();
    for (const NamedScope::Clue& clue : scope.clues()) {
      if (clue.name.role != role || reader.is_given(role)) continue;
      Reading reading = reader.read(protocol, &scope, &clue);
      if (!reading[role].named.empty()) readings.push_back(std::move(reading));
    }
    if (readings.size() == before) readings.push_back(reader.read(protocol, &scope, nullptr));
  }
  return readings;
}

/// Settles between two protocols that share names in one scope, as SPI does with both others.
bool yields_to_protocol(const Reading& reading, const Reading& other) {
  if (reading.protocol != Protocol::Spi) {
    return other.protocol == Protocol::Spi && !other.open() && !other[Role::Csb].named.empty();
  }
  if (other.protocol == Protocol::Parallel) return !other[Role::E].open;
  return reading[Role::Rs].named.empty() && reading[Role::Csb].named.empty();
}

/// Whether the names alone say that `other` is the module and `reading` is not.
bool yields_to(const Reading& reading, const Reading& other) {
  if (other.chosen != reading.chosen) return other.chosen && !other.open();
  if (reading.scope == other.scope && reading.protocol != other.protocol &&
      reading.marked == other.marked) {
    return yields_to_protocol(reading, other);
  }
  if (other.open()) return false;
  // What leaves the outer scope is what reaches the module.
  if (is_inside(reading.scope, other.scope)) {
    return reading.open() || other.marked || other.quality >= reading.quality;
  }
  if (is_inside(other.scope, reading.scope)) return reading.open() && !reading.marked;
  return other.marked && !reading.marked;
}

/// Drops each reading that is an earlier one under other names.
void drop_aliases(std::vector<Reading>& readings, const Signals& signals) {
  std::vector<std::vector<std::pair<std::uint32_t, int>>> seen;
  erase_where(readings, [&](const Reading& reading) {
    if (!reading.settled()) return false;
    std::vector<std::pair<std::uint32_t, int>> bits;
    for (const Wire wire : reading.likeliest().value_or(Wiring{}).wires()) {
      bits.emplace_back(signals[wire.signal].net, wire.offset);
    }
    if (std::find(seen.begin(), seen.end(), bits) != seen.end()) return true;
    seen.push_back(bits);
    return false;
  });
}

void keep_likeliest(std::vector<Reading>& readings, const Signals& signals) {
  const auto rank = [](const Reading& reading) {
    return std::make_tuple(reading.chosen, reading.marked, !reading.open(),
                           -std::count(reading.scope.begin(), reading.scope.end(), '.'),
                           reading.quality);
  };
  std::stable_sort(readings.begin(), readings.end(), [&](const Reading& one, const Reading& other) {
    return rank(one) > rank(other);
  });
  drop_aliases(readings, signals);
  readings.resize(std::min(readings.size(), kMostReadings));
  const std::vector<Reading> all = readings;
  erase_where(readings, [&](const Reading& reading) {
    return std::any_of(all.begin(), all.end(),
                       [&](const Reading& other) { return yields_to(reading, other); });
  });
  if (readings.empty()) readings = all;
}

}  // namespace

std::vector<Reading> read_names(const Signals& signals, const GivenPins& given,
                                std::optional<Bus> bus) {
  const Reader reader(signals, given);
  const std::vector<Protocol> protocols = protocols_for(given, bus);
  std::vector<NamedScope> scopes = NamedScope::all_of(signals);
  const auto own = std::find_if(scopes.begin(), scopes.end(), [&](const NamedScope& scope) {
    return is_our_own(scope, signals);
  });
  if (own != scopes.end() && given.wiring.wires().empty()) scopes = {*own};

  std::vector<Reading> readings;
  for (const Protocol protocol : protocols) {
    for (Reading& reading : every_reading(reader, scopes, protocol)) {
      if (named_roles(reading) >= 2) readings.push_back(std::move(reading));
    }
  }
  if (readings.empty()) {
    // One name is too few to tell the protocol or the scope, but the outermost still counts.
    const auto outer = std::min_element(scopes.begin(), scopes.end(),
                                        [](const NamedScope& one, const NamedScope& other) {
                                          return one.name().size() < other.name().size();
                                        });
    for (const Protocol protocol : protocols) {
      readings.push_back(reader.read(protocol, outer == scopes.end() ? nullptr : &*outer, nullptr));
    }
    return readings;
  }
  keep_likeliest(readings, signals);
  return readings;
}

std::vector<Reading> nameless_readings() { return read_names({}, {}, std::nullopt); }

}  // namespace lcdsim::discovery
