// Between PinSpecs, which have names, and a Wiring, which has bits.
#include <fmt/core.h>
#include <lcdsim/error.h>

#include "models/base/text.h"
#include "sim/discovery/flags/given.h"
#include "sim/discovery/wire_text.h"

namespace lcdsim::discovery {
namespace {

bool is_enable(PadPart part) { return part == PadPart::Enable || part == PadPart::EnableLow; }

void check_usable(Wire wire, PadPart part, const Signals& signals) {
  const std::string name = in_quotes(wire_name(wire, signals));
  const Direction direction = signals[wire.signal].direction;
  if (wire.offset >= kReadableBits) {
    throw Error(fmt::format("{} is beyond the rightmost {} bits, which are all that is read", name,
                            kReadableBits));
  }
  if (part != PadPart::Input && direction == Direction::Input) {
    throw Error(name + " is an input, so it cannot drive a pin; a role with _in takes an input");
  }
  if (part == PadPart::Input && direction == Direction::Output) {
    throw Error(name + " is an output, so it cannot hear a pin");
  }
}

void add_pin(GivenPins& given, const PinSpec& spec, const Signals& signals) {
  if (spec.signal == kNoSignal) {
    given.unwired |= spec.pins;
    given.wiring[pins_in(spec.pins).front()] = {};
    return;
  }
  Wires wires = parse_wires(spec.signal, signals);
  const bool upper_half = spec.pins == kDbPins && wires.size() == 4;
  const std::vector<Pin> pins = pins_in(upper_half ? kDbHighPins : spec.pins);
  if (is_enable(spec.part) && wires.size() == 1) wires.resize(pins.size(), wires.front());
  if (wires.size() != pins.size()) {
    throw Error(fmt::format("{} takes {}, and {} has {}{}", role_name(spec.pins, spec.part),
                            pins.size() == 1 ? "one bit" : "4 or 8 bits", in_quotes(spec.signal),
                            wires.size(),
                            wires.size() > pins.size() ? "; select some with [ ]" : ""));
  }
  for (std::size_t at = 0; at < pins.size(); ++at) {
    check_usable(wires[at], spec.part, signals);
    given.wiring[pins[at]].set(spec.part, wires[at]);
  }
}

/// One signal on two pins is a slip of the hand, unless both are lines of DB tied to a constant.
void check_distinct(const Wiring& wiring, const Signals& signals) {
  for (const Pin first : kEveryPin) {
    for (const Pin second : pins_in(static_cast<PinMask>(~kDbPins))) {
      const std::optional<Wire>& wire = wiring[first].out;
      if (first >= second || !wire || wire != wiring[second].out) continue;
      throw Error(fmt::format("--pin: {} is given as both {} and {}",
                              in_quotes(wire_name(*wire, signals)), role_name(first),
                              role_name(second)));
    }
  }
}

/// One part of all of DB as a single slice, if it is one and none of it is given.
std::optional<std::string> db_slice(const Wiring& wiring, const Wiring& given, PadPart part,
                                    const Signals& signals) {
  Wires wires;
  for (const Pin pin : pins_in(wired_db(wiring.bus))) {
    const std::optional<Wire> wire = wiring[pin].part(part);
    if (!wire || given[pin].part(part)) return std::nullopt;
    wires.push_back(*wire);
  }
  if (is_enable(part) && wires.front() == wires.back()) wires.resize(1);
  return slice_name(wires, signals);
}

}  // namespace

GivenPins given_pins(const BoardSpec& board, const Signals& signals) {
  GivenPins given;
  for (const PinSpec& spec : board.pins) {
    try {
      add_pin(given, spec, signals);
    } catch (const Error& error) {
      throw Error(spec.origin + error.what());
    }
  }
  check_distinct(given.wiring, signals);
  return given;
}

std::vector<PinSpec> pin_specs(const Wiring& wiring, const Signals& signals, const Wiring& given) {
  std::vector<PinSpec> specs;
  const auto add = [&](Pin pin, PadPart part) {
    const std::optional<Wire> wire = wiring[pin].part(part);
    if (!wire || given[pin].part(part)) return;
    specs.push_back({mask_of(pin), part, wire_name(*wire, signals)});
  };
  for (const Pin pin : {Pin::E, Pin::E2, Pin::Scl, Pin::Sda, Pin::Csb, Pin::Rs, Pin::Rw}) {
    for (const PadPart part : kPadParts) add(pin, part);
  }
  for (const PadPart part : kPadParts) {
    if (const auto slice = db_slice(wiring, given, part, signals)) {
      specs.push_back({kDbPins, part, *slice});
    } else {
      for (const Pin pin : pins_in(kDbPins)) add(pin, part);
    }
  }
  return specs;
}

}  // namespace lcdsim::discovery
