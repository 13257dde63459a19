// The chips that lcdsim runs, with what their datasheets say and simavr does not know.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "sim/firmware/link/chip_protocol.h"

namespace lcdsim::avr {

struct TwiPins {
  PortPin scl, sda;
};

struct SpiPins {
  PortPin sck, mosi, miso;
};

struct UsiPins {
  PortPin clock, in, out;
};

struct UartPins {
  PortPin rxd, txd;
};

struct SleepControl {
  std::uint16_t address = 0;
  std::uint8_t enable = 0;  ///< SE
  std::uint8_t mode = 0;    ///< The SM bits, which are all 0 for Idle.
};

/// Chips that differ only in the sizes of their memories.
struct Family {
  PortMasks pins{};
  SleepControl sleep;
  std::uint16_t clock_prescaler = 0;  ///< CLKPR's address, or 0.
  bool toggles_pins = true;           ///< Writing 1 to PINx toggles PORTx.
  std::optional<TwiPins> twi;
  std::optional<SpiPins> spi;
  std::optional<UsiPins> usi;
  std::optional<UartPins> uart;  ///< The first one.
};

struct Chip {
  std::string_view name;  ///< As avr-gcc's -mmcu and simavr have it.
  std::uint32_t flash_size = 0;
  std::uint32_t eeprom_size = 0;
  Family family;
};

const std::vector<Chip>& chips();
/// Null if there is none of that name.
const Chip* find_chip(std::string_view name);

/// From "PB1".
constexpr PortPin port_pin(std::string_view name) {
  return {static_cast<std::uint8_t>(name[1] - 'A'), static_cast<std::uint8_t>(name[2] - '0')};
}

}  // namespace lcdsim::avr
