// A design and an LCD as two SystemC modules, wired together in a kernel of their own. There can
// be one at a time.
#pragma once

#include <functional>
#include <memory>

#include "models/lcd.h"
#include "sim/discovery/wiring.h"
#include "sim/source/engine.h"

namespace lcdsim {

class Cosimulation {
 public:
  /// All but `lcd` must outlive it. The run pauses whenever `should_pause`, which is asked after
  /// each change of a pin, says so.
  Cosimulation(Simulation& design, const Signals& ports, const Wiring& wiring,
               std::shared_ptr<Lcd> lcd, std::function<bool()> should_pause = {});
  ~Cosimulation();

  /// Moved stands for a pause. Throws Error if the design fails.
  Stop run_until(Time limit);
  Time now() const;

 private:
  class Kernel;
  std::unique_ptr<Kernel> kernel_;
};

}  // namespace lcdsim
