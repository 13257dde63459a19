#include "sim/run/simulate/pads.h"

#include <algorithm>

namespace lcdsim {

Pads::Pads(Simulation& design, const Signals& ports, const Wiring& wiring)
    : design_(design), ports_(ports), map_(wiring, ports) {
  for (const Pin pin : kEveryPin) {
    if (const std::optional<Wire> wire = listener(wiring, pin, ports)) {
      const bool is_input = ports[wire->signal].direction == Direction::Input;
      ears_.push_back({pin, {wire->signal, wire->offset}, is_input});
    }
  }
  hear({});
  for (const Wire wire : wiring.wires()) {
    if (ports[wire.signal].direction != Direction::Input) design.watch({wire.signal, wire.offset});
  }
}

const Pins& Pads::read() {
  for (const std::uint32_t net : map_.nets()) {
    map_.apply({design_.now(), net, design_.read({net, 0, std::min(ports_[net].width, 64)})});
  }
  pins_ = map_.pins();
  return pins_;
}

void Pads::hear(const Drive& module) {
  const unsigned sda_low = module.sda_low ? mask_of(Pin::Sda) : 0U;
  const unsigned pulled_low = (module.db_driven & ~unsigned{module.db}) | sda_low;
  // Where both drive DB the checker reports it; the design then hears the module.
  const unsigned own_low = pins_.at(Logic::Low) & ~unsigned{module.db_driven};
  for (const Ear& ear : ears_) {
    const unsigned low = pulled_low | (ear.hears_itself ? own_low : 0);
    design_.set(ear.bit, (low & mask_of(ear.pin)) == 0 ? 1 : 0);
  }
}

}  // namespace lcdsim
