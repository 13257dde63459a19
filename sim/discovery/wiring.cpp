#include "sim/discovery/wiring.h"

#include <algorithm>

#include "sim/discovery/wire_text.h"

namespace lcdsim {

Wires Wiring::wires() const {
  Wires all;
  for (const Connection& pin : pins) {
    for (const std::optional<Wire>& wire : {pin.out, pin.enable, pin.in}) {
      if (wire && std::find(all.begin(), all.end(), *wire) == all.end()) all.push_back(*wire);
    }
  }
  return all;
}

Wires wires_of(std::size_t signal, const Signals& signals) {
  Wires wires;
  for (int offset = 0; offset < signals[signal].width; ++offset) wires.push_back({signal, offset});
  return wires;
}

std::array<std::string, kPinCount> wired_names(const Wiring& wiring, const Signals& signals) {
  std::array<std::string, kPinCount> names;
  for (std::size_t pin = 0; pin < names.size(); ++pin) {
    const Connection& connection = wiring.pins.at(pin);
    if (connection.wired()) names.at(pin) = wire_name(connection.main(), signals);
  }
  return names;
}

}  // namespace lcdsim
