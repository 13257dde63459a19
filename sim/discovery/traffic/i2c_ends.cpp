#include "sim/discovery/traffic/i2c_ends.h"

#include "models/module/catalog.h"
#include "sim/support/lists.h"

namespace lcdsim::discovery {
namespace {

std::vector<Module> builtin_modules() {
  std::vector<Module> modules;
  for (const std::string& name : builtin_module_names()) modules.push_back(load_module(name));
  return modules;
}

I2cTarget target_of_every_address(const I2cEnds& ends) {
  Interface straps;
  for (const BusInfo& bus : kBuses) {
    if (is_i2c(bus.bus)) append(straps.addresses, ends.addresses(bus.bus));
  }
  std::sort(straps.addresses.begin(), straps.addresses.end());
  LcdSetup setup;
  setup.corner.bus = Bus::I2c;
  setup.corner.module.i2c = straps;
  return {setup, true};
}

/// A PCF8574's pins with these outputs, where the module is never busy.
std::uint8_t read_back(std::uint8_t outputs, const BackpackPins& wiring) {
  Pins pins;
  wiring.apply(outputs, pins);
  const bool module_drives = pins[Pin::E] == Logic::High && pins[Pin::Rw] == Logic::High;
  if (!module_drives) return outputs;
  return static_cast<std::uint8_t>(outputs & ~wiring.pulled_low({0, kDbPins}));
}

}  // namespace

I2cEnds::I2cEnds(const DiscoveryRequest& request)
    : backpack(request.backpack.value_or(BackpackPins{})), module_(request.module) {
  for (const BusInfo& bus : kBuses) {
    if (is_i2c(bus.bus) && has_backpack(bus.bus)) buses.push_back(bus.bus);
  }
  if (!module_) buses.push_back(Bus::I2c);
  if (module_ && module_->has_bus(Bus::I2c)) buses.insert(buses.begin(), Bus::I2c);
  if (request.bus) buses = {*request.bus};
}

std::vector<std::uint8_t> I2cEnds::addresses(Bus bus) const {
  if (module_ && module_->has_bus(bus)) return make_corner(*module_, bus).interface()->addresses;
  static const std::vector<Module> kModules = builtin_modules();
  std::vector<std::uint8_t> all;
  for (const Module& module : kModules) {
    if (module.has_bus(bus)) append(all, make_corner(module, bus).interface()->addresses);
  }
  return all;
}

AnyLcdTarget::AnyLcdTarget(const I2cEnds& ends)
    : fresh_(target_of_every_address(ends)), target_(fresh_) {
  if (contains(ends.buses, Bus::Pcf8574)) backpack_ = ends.backpack;
}

const std::vector<SerialEvent>& AnyLcdTarget::step(Time now, const Pins& pins) {
  events_.clear();
  target_.step(now, pins, answer_, events_);
  for (const SerialEvent& event : events_) {
    if (backpack_ && event.kind == SerialEvent::Kind::Byte)
      answer_ = read_back(event.byte, *backpack_);
  }
  if (!events_.empty() && events_.back().kind == SerialEvent::Kind::Stop) {
    target_ = fresh_;
    target_.step(now, pins, answer_, events_);
  }
  return events_;
}

}  // namespace lcdsim::discovery
