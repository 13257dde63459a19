#include "sim/discovery/pin_map.h"

namespace lcdsim {
namespace {

std::vector<Pin> wired_pins(const Wiring& wiring) {
  std::vector<Pin> pins;
  for (const Pin pin : kEveryPin) {
    if (wiring[pin].wired()) pins.push_back(pin);
  }
  return pins;
}

std::vector<Connection> wired_lines(const Wiring& wiring) {
  std::vector<Connection> lines;
  for (const Pin pin : wired_pins(wiring)) lines.push_back(wiring[pin]);
  return lines;
}

}  // namespace

PinMap::PinMap(const Wiring& wiring, const Signals& signals)
    : wired_(wired_pins(wiring)), levels_(wired_lines(wiring), signals) {
  for (const Pin pin : wired_) pins_.set(pin, Logic::X);
}

void PinMap::apply(const SignalChange& change) {
  for (const std::size_t line : levels_.apply(change)) pins_.set(wired_[line], levels_[line]);
}

std::optional<Wire> listener(const Connection& line, const Signals& ports) {
  if (line.in) return line.in;
  if (line.out && ports[line.out->signal].direction == Direction::Inout) return line.out;
  return std::nullopt;
}

}  // namespace lcdsim
