#include "sim/discovery/names/readings.h"

#include <algorithm>
#include <tuple>

#include <fmt/core.h>
#include <lcdsim/error.h>

#include "sim/discovery/lists.h"
#include "sim/discovery/names/reader.h"
#include "sim/discovery/wire_text.h"

namespace lcdsim::discovery {
namespace {

constexpr std::array<Protocol, 3> kProtocols = {Protocol::Parallel, Protocol::Spi, Protocol::I2c};
/// Bounds the work on a recording of many instances.
constexpr std::size_t kMostReadings = 16;

PinMask pins_of(Protocol protocol) {
  constexpr PinMask kI2c = mask_of(Pin::Scl) | mask_of(Pin::Sda);
  if (protocol == Protocol::I2c) return kI2c;
  if (protocol == Protocol::Spi) return kI2c | mask_of(Pin::Csb) | mask_of(Pin::Rs);
  return kDbPins | kAddressPins | kEnablePins;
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

/// lcdsim's own waveforms have a top scope `lcd` that holds the pins and nothing else.
bool is_our_own(const NamedScope& scope, const Signals& signals) {
  return scope.name() == "lcd" &&
         std::all_of(signals.begin(), signals.end(), [](const Signal& one) {
           return scope_of(one) != "lcd" || find_role(leaf_of(one));
         });
}

/// Adds each reading of a scope in which at least two of the pins have names.
void add_readings(std::vector<Reading>& readings, const Reader& reader, const NamedScope& scope,
                  Protocol protocol) {
  const Role role = anchor_role(protocol);
  std::vector<Reading> own;
  for (const NamedScope::Clue& clue : scope.clues()) {
    if (clue.name.role != role || reader.is_given(role)) continue;
    Reading reading = reader.read(protocol, &scope, &clue);
    if (!reading[role].named.empty()) own.push_back(std::move(reading));
  }
  if (own.empty()) own.push_back(reader.read(protocol, &scope, nullptr));
  erase_where(own, [](const Reading& reading) { return named_roles(reading) < 2; });
  append(readings, own);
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
    for (const NamedScope& scope : scopes) add_readings(readings, reader, scope, protocol);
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
