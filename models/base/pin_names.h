#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <lcdsim/pins.h>

namespace lcdsim {

constexpr int kPinCount = 15;
constexpr PinMask kDbPins = 0xFF;
constexpr PinMask kDbHighPins = 0xF0;
constexpr PinMask kAddressPins = mask_of(Pin::Rs) | mask_of(Pin::Rw);
constexpr PinMask kEnablePins = mask_of(Pin::E) | mask_of(Pin::E2);

constexpr Pin enable_of(int controller) { return controller == 0 ? Pin::E : Pin::E2; }
constexpr bool is_i2c(Bus bus) { return bus == Bus::I2c || bus == Bus::Pcf8574; }
/// Whether the controller is strobed by E, from the master or from a backpack.
constexpr bool has_enable(Bus bus) { return bus != Bus::I2c && bus != Bus::Spi; }
/// The DB lines that have a wire.
constexpr PinMask wired_db(Bus bus) { return bus == Bus::Parallel8 ? kDbPins : kDbHighPins; }

/// The name that flags use: "rs", "db7".
std::string_view role_name(Pin pin);
/// The pins of a role; "db" is all eight. Nothing if there is no such role.
std::optional<PinMask> find_role(std::string_view name);
/// The datasheet's name for a set of pins: "RS and R/W", "DB".
std::string datasheet_name(PinMask pins);

/// The name that --bus takes.
std::string_view bus_name(Bus bus);
std::vector<std::string> bus_names();
/// Throws Error.
Bus parse_bus(std::string_view name);

}  // namespace lcdsim
