#include "models/base/pin_names.h"

#include <array>

#include <lcdsim/error.h>

#include "models/base/text.h"

namespace lcdsim {
namespace {

constexpr std::array<std::string_view, kPinCount> kRoles = {"db0", "db1", "db2", "db3", "db4",
                                                            "db5", "db6", "db7", "rs",  "rw",
                                                            "e",   "e2",  "scl", "sda", "csb"};
constexpr std::array<std::string_view, kPinCount> kDatasheetNames = {
    "DB", "DB", "DB", "DB", "DB", "DB", "DB", "DB", "RS", "R/W", "E", "E2", "SCL", "SDA", "CSB"};

}  // namespace

std::string_view role_name(Pin pin) { return kRoles[static_cast<std::size_t>(pin)]; }

std::optional<PinMask> find_role(std::string_view name) {
  const std::string role = lowercase(name);
  if (role == "db") return kDbPins;
  for (std::size_t i = 0; i < kRoles.size(); ++i) {
    if (role == kRoles[i]) return mask_of(static_cast<Pin>(i));
  }
  return std::nullopt;
}

std::string datasheet_name(PinMask pins) {
  std::vector<std::string> names;
  for (std::size_t i = 0; i < kDatasheetNames.size(); ++i) {
    const bool named = !names.empty() && names.back() == kDatasheetNames[i];
    if ((pins & mask_of(static_cast<Pin>(i))) != 0 && !named)
      names.emplace_back(kDatasheetNames[i]);
  }
  return join(names, " and ");
}

std::vector<Bus> all_buses() {
  std::vector<Bus> buses;
  buses.reserve(kBuses.size());
  for (const BusInfo& about : kBuses) buses.push_back(about.bus);
  return buses;
}

std::string_view bus_name(Bus bus) { return info(bus).name; }

std::vector<std::string> bus_names() {
  std::vector<std::string> names;
  names.reserve(kBuses.size());
  for (const BusInfo& about : kBuses) names.emplace_back(about.name);
  return names;
}

Bus parse_bus(std::string_view name) {
  for (const BusInfo& about : kBuses) {
    if (lowercase(name) == about.name) return about.bus;
  }
  throw Error(in_quotes(name) + " is not a bus; choose one of " + join(bus_names(), ", "));
}

}  // namespace lcdsim
