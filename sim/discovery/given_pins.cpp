#include "sim/discovery/given_pins.h"

#include <algorithm>

#include <fmt/core.h>
#include <lcdsim/error.h>

#include "models/base/text.h"
#include "sim/discovery/wire_text.h"

namespace lcdsim::discovery {
namespace {

/// What a role's suffix selects of a Connection.
struct Suffix {
  std::string_view text;
  std::optional<Wire> Connection::*part;
  bool low = false;

  bool is_enable() const { return part == &Connection::enable; }
  std::optional<Wire> of(const Connection& connection) const {
    return is_enable() && connection.enable_low != low ? std::nullopt : connection.*part;
  }
};
constexpr std::array<Suffix, 4> kSuffixes = {{{"", &Connection::out},
                                              {"_oe", &Connection::enable},
                                              {"_oen", &Connection::enable, true},
                                              {"_in", &Connection::in}}};

std::vector<Pin> pins_in(PinMask mask) {
  std::vector<Pin> pins;
  for (const Pin pin : kEveryPin) {
    if ((mask & mask_of(pin)) != 0) pins.push_back(pin);
  }
  return pins;
}

void check_usable(Wire wire, const Suffix& suffix, const Signals& signals) {
  const std::string name = in_quotes(wire_name(wire, signals));
  const Direction direction = signals[wire.signal].direction;
  const bool heard = suffix.part == &Connection::in;
  if (wire.offset >= kReadableBits) {
    throw Error(fmt::format("{} is beyond the rightmost {} bits, which are all that is read", name,
                            kReadableBits));
  }
  if (!heard && direction == Direction::Input) {
    throw Error(name + " is an input, so it cannot drive a pin; a role with _in takes an input");
  }
  if (heard && direction == Direction::Output) {
    throw Error(name + " is an output, so it cannot hear a pin");
  }
}

void add_flag(GivenPins& given, const PinSpec& spec, const Signals& signals) {
  const std::string role = role_name(spec.pins, spec.part);
  const std::string& name = spec.signal;
  PinMask mask = spec.pins;
  const Suffix& suffix = kSuffixes.at(static_cast<std::size_t>(spec.part));
  if (name == kNoSignal) {
    given.unwired |= mask;
    given.wiring[pins_in(mask).front()] = {};
    return;
  }

  Wires wires = parse_wires(name, signals);
  if (mask == kDbPins && wires.size() == 4) mask = kDbHighPins;
  const std::vector<Pin> pins = pins_in(mask);
  if (suffix.is_enable() && wires.size() == 1) wires.resize(pins.size(), wires.front());
  if (wires.size() != pins.size()) {
    throw Error(fmt::format(
        "{} takes {}, and {} has {}{}", role, pins.size() == 1 ? "one bit" : "4 or 8 bits",
        in_quotes(name), wires.size(), wires.size() > pins.size() ? "; select some with [ ]" : ""));
  }
  for (std::size_t at = 0; at < pins.size(); ++at) {
    check_usable(wires[at], suffix, signals);
    Connection& connection = given.wiring[pins[at]];
    connection.*suffix.part = wires[at];
    if (suffix.is_enable()) connection.enable_low = suffix.low;
  }
}

/// One signal on two pins is a slip of the hand, unless both are lines of DB tied to a constant.
void check_distinct(const Wiring& wiring, const Signals& signals) {
  for (const Pin first : kEveryPin) {
    for (const Pin second : pins_in(static_cast<PinMask>(~kDbPins))) {
      const std::optional<Wire>& wire = wiring[first].out;
      if (first < second && wire && wire == wiring[second].out) {
        throw Error(fmt::format("--pin: {} is given as both {} and {}",
                                in_quotes(wire_name(*wire, signals)), role_name(first),
                                role_name(second)));
      }
    }
  }
}

/// One part of all of DB as a single slice, if it is one and no flag gives any of it.
std::optional<std::string> db_slice(const Wiring& wiring, const Wiring& given, const Suffix& suffix,
                                    const Signals& signals) {
  Wires wires;
  for (const Pin pin : pins_in(wired_db(wiring.bus))) {
    const std::optional<Wire> wire = suffix.of(wiring[pin]);
    if (!wire || suffix.of(given[pin])) return std::nullopt;
    wires.push_back(*wire);
  }
  if (suffix.is_enable() && wires.front() == wires.back()) wires.resize(1);
  return slice_name(wires, signals);
}

}  // namespace

GivenPins given_pins(const BoardSpec& board, const Signals& signals) {
  GivenPins given;
  for (const PinSpec& spec : board.pins) {
    try {
      add_flag(given, spec, signals);
    } catch (const Error& error) {
      throw Error(spec.origin + error.what());
    }
  }
  check_distinct(given.wiring, signals);
  return given;
}

std::vector<PinSpec> pin_specs(const Wiring& wiring, const Signals& signals, const Wiring& given) {
  std::vector<PinSpec> flags;
  const auto add = [&](PinMask pins, const Suffix& suffix, const std::string& name) {
    flags.push_back({pins, static_cast<PadPart>(&suffix - kSuffixes.data()), name});
  };
  const auto add_pin = [&](Pin pin, const Suffix& suffix) {
    const std::optional<Wire> wire = suffix.of(wiring[pin]);
    if (wire && !suffix.of(given[pin])) add(mask_of(pin), suffix, wire_name(*wire, signals));
  };
  for (const Pin pin : {Pin::E, Pin::E2, Pin::Scl, Pin::Sda, Pin::Csb, Pin::Rs, Pin::Rw}) {
    for (const Suffix& suffix : kSuffixes) add_pin(pin, suffix);
  }
  for (const Suffix& suffix : kSuffixes) {
    if (const auto slice = db_slice(wiring, given, suffix, signals)) {
      add(kDbPins, suffix, *slice);
    } else {
      for (const Pin pin : pins_in(kDbPins)) add_pin(pin, suffix);
    }
  }
  return flags;
}

}  // namespace lcdsim::discovery
