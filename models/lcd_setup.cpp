#include "models/lcd_setup.h"

#include <algorithm>

#include <fmt/core.h>
#include <lcdsim/error.h>

#include "models/module/catalog.h"

namespace lcdsim {

LcdSetup make_setup(const LcdOptions& options) {
  LcdSetup setup;
  setup.corner = make_corner(load_module(options.module), options.bus, options.vdd, options.fosc);
  if (!options.rom.empty()) setup.corner.module.font = &Font::named(options.rom);
  std::optional<BackpackPins> wiring;
  if (!options.backpack_pins.empty()) wiring = parse_backpack_pins(options.backpack_pins);
  setup.backpack = backpack_pins_for(options.bus, wiring);
  for (const auto& [pin, delay] : options.delays) {
    if (delay < Time{} || delay > std::chrono::seconds(1)) {
      throw Error(
          fmt::format("the delay of {} is not from 0 to 1 s; to make a pin early, delay the others",
                      role_name(pin)));
    }
    setup.delays.at(static_cast<std::size_t>(pin)) = delay;
  }
  if (options.i2c_address && is_i2c(options.bus)) {
    const Interface& target = *setup.corner.interface();
    if (!std::binary_search(target.addresses.begin(), target.addresses.end(),
                            options.i2c_address)) {
      throw Error(fmt::format("{} cannot be strapped to I2C address 0x{:02X}; it takes {}",
                              setup.corner.serial_chip(), *options.i2c_address,
                              target.address_ranges()));
    }
    setup.i2c_address = options.i2c_address;
  }
  return setup;
}

}  // namespace lcdsim
