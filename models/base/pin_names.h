// The pins and buses: their names, and the one table of what each bus is.
#pragma once

#include <array>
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
/// What the master speaks.
enum class Link : std::uint8_t { Parallel, I2c, Spi };

/// One way to wire a module to its master.
struct BusInfo {
  Bus bus;
  std::string_view name;  ///< As --bus takes it.
  Link link;
  PinMask db;  ///< The lines of DB that have a wire, where the controller has an E.
  std::string_view backpack = {};  ///< The chip before the parallel pins, if there is one.
  /// How the commonest board wires each of that chip's outputs, as --backpack-pins takes it.
  std::string_view usual_pins = {};
  bool drives_high = true;  ///< Otherwise a high output of that chip is only a weak pull-up.
};

/// In the order of Bus. The last three have the wiring of Adafruit's backpack and RGB shield.
constexpr std::array<BusInfo, 8> kBuses = {{
    {Bus::Parallel8, "8bit", Link::Parallel, kDbPins},
    {Bus::Parallel4, "4bit", Link::Parallel, kDbHighPins},
    {Bus::I2c, "i2c", Link::I2c, kDbHighPins},
    {Bus::Spi, "spi", Link::Spi, kDbHighPins},
    {Bus::Pcf8574, "pcf8574", Link::I2c, kDbHighPins, "PCF8574", "rs,rw,e,bl,db4,db5,db6,db7",
     false},
    {Bus::Mcp23008, "mcp23008", Link::I2c, kDbHighPins, "MCP23008", "-,rs,e,db4,db5,db6,db7,bl"},
    {Bus::Mcp23017, "mcp23017", Link::I2c, kDbHighPins, "MCP23017",
     "-,-,-,-,-,-,bl_n,bl_n,bl_n,db7,db6,db5,db4,e,rw,rs"},
    {Bus::Hc595, "74hc595", Link::Spi, kDbHighPins, "74HC595", "-,rs,e,db7,db6,db5,db4,bl"},
}};

constexpr const BusInfo& info(Bus bus) { return kBuses[static_cast<std::size_t>(bus)]; }
constexpr bool is_i2c(Bus bus) { return info(bus).link == Link::I2c; }
constexpr bool is_spi(Bus bus) { return info(bus).link == Link::Spi; }
constexpr bool has_backpack(Bus bus) { return !info(bus).backpack.empty(); }
/// Whether the controller is strobed by E, from the master or from a backpack.
constexpr bool has_enable(Bus bus) { return info(bus).link == Link::Parallel || has_backpack(bus); }
constexpr PinMask wired_db(Bus bus) { return info(bus).db; }
std::vector<Bus> all_buses();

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
