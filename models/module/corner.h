// A module on one bus at one supply and oscillator, with the limits that hold there.
#pragma once

#include <optional>
#include <string>

#include "models/module/module.h"

namespace lcdsim {

struct Corner {
  Module module;
  Bus bus = Bus::Parallel8;
  double vdd = 0;
  Frequency fosc = Frequency::hertz(1);
  Limits limits;  ///< Only those that apply on this bus; execution times are scaled to fosc.
  /// The execution times at the module's slowest oscillator, where that is slower than fosc.
  Limits slowest;
  Time blink{};
  std::vector<std::string> warnings;  ///< A supply or oscillator outside the module's range.

  /// The serial way in that `bus` uses; null on a parallel bus.
  const Interface* interface() const;
  /// What the master talks to, for a message: "WH1602B", "the PCF8574".
  std::string serial_chip() const;
};

/// Throws Error if the module lacks the bus or no column covers the supply.
Corner make_corner(Module module, Bus bus, std::optional<double> vdd = {},
                   std::optional<Frequency> fosc = {});

}  // namespace lcdsim
