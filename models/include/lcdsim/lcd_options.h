// The choice of module, for a user's own bench.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>

#include <lcdsim/pins.h>
#include <lcdsim/units.h>

namespace lcdsim {

/// Which module is simulated, and how it is supplied and wired. Set the members by name: a later
/// release may add more.
struct LcdOptions {
  std::string module = "WC1602A";  ///< A built-in module in any letter case, or a module file.
  Bus bus = Bus::Parallel8;
  std::optional<double> vdd;      ///< Volts; by default the module's nominal supply.
  std::optional<Frequency> fosc;  ///< By default the module's nominal oscillator.
  /// The strapped 7-bit I2C address; by default the first one tried that the straps allow.
  std::optional<std::uint8_t> i2c_address;
  std::string rom = {};  ///< As for --rom: "A00" or "A02". By default the module's.
  /// As for --backpack-pins: "rs,rw,e,bl,db4,db5,db6,db7". By default the usual one of the chip.
  std::string backpack_pins = {};
  std::map<Pin, Time> delays = {};  ///< From the master to each pin, as for --delay.
};

}  // namespace lcdsim
