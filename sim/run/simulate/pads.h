// The design's end of the wires to the LCD, with a pull-up on each.
#pragma once

#include <vector>

#include "sim/discovery/pin_map.h"
#include "sim/source/engine.h"

namespace lcdsim {

class Pads {
 public:
  /// Makes the design watch the wires. The design and its ports must outlive this object.
  Pads(Simulation& design, const Signals& ports, const Wiring& wiring);

  /// What the design drives now.
  const Pins& read();
  /// Lets the design hear the wires as they are with this drive of the module's, and with its own
  /// as last read.
  void hear(const Drive& module);

 private:
  struct Ear {
    Pin pin;
    PortBits bit;
    bool hears_itself;  ///< An input beside the output; an inout resolves its own drive.
  };

  Simulation& design_;
  const Signals& ports_;
  PinMap map_;
  std::vector<Ear> ears_;
  Pins pins_;
};

}  // namespace lcdsim
