#include "sim/discovery/wiring.h"

#include "sim/discovery/wire_text.h"
#include "sim/support/lists.h"

namespace lcdsim {

std::vector<Pin> pins_in(PinMask mask) {
  std::vector<Pin> pins(kEveryPin.begin(), kEveryPin.end());
  erase_where(pins, [&](Pin pin) { return (mask & mask_of(pin)) == 0; });
  return pins;
}

Wires wires_of(std::size_t signal, const Signals& signals) {
  Wires wires;
  for (int offset = 0; offset < signals[signal].width; ++offset) wires.push_back({signal, offset});
  return wires;
}

Lines lines_of(std::size_t signal, const Signals& signals) {
  Lines lines;
  for (const Wire wire : wires_of(signal, signals)) lines.push_back({wire});
  return lines;
}

std::optional<Wire> Line::part(PadPart part) const {
  if (part == PadPart::Value) return out;
  if (part == PadPart::Input) return in;
  return enable_low == (part == PadPart::EnableLow) ? enable : std::nullopt;
}

void Line::set(PadPart part, Wire wire) {
  if (part == PadPart::Value) {
    out = wire;
  } else if (part == PadPart::Input) {
    in = wire;
  } else {
    enable = wire;
    enable_low = part == PadPart::EnableLow;
  }
}

PinMask Wiring::wired() const {
  PinMask mask = 0;
  for (const Pin pin : kEveryPin) {
    if ((*this)[pin].wired()) mask |= mask_of(pin);
  }
  return mask;
}

Lines Wiring::lines(PinMask which) const {
  Lines lines;
  for (const Pin pin : pins_in(which & wired())) lines.push_back((*this)[pin]);
  return lines;
}

Wires Wiring::wires() const {
  Wires all;
  for (const Line& line : pins) {
    for (const std::optional<Wire>& wire : {line.out, line.enable, line.in}) {
      if (wire && !contains(all, *wire)) all.push_back(*wire);
    }
  }
  return all;
}

std::array<std::string, kPinCount> wired_names(const Wiring& wiring, const Signals& signals) {
  std::array<std::string, kPinCount> names;
  for (const Pin pin : pins_in(wiring.wired())) {
    names.at(static_cast<std::size_t>(pin)) = wire_name(wiring[pin].main(), signals);
  }
  return names;
}

}  // namespace lcdsim
