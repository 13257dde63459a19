#include "sim/discovery/traffic/serial_ends.h"

#include "models/module/catalog.h"
#include "sim/support/lists.h"

namespace lcdsim::discovery {
namespace {

std::vector<Module> builtin_modules() {
  std::vector<Module> modules;
  for (const std::string& name : builtin_module_names()) modules.push_back(load_module(name));
  return modules;
}

I2cTarget target_of_every_address(const SerialEnds& ends) {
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

}  // namespace

SerialEnds::SerialEnds(const DiscoveryRequest& request)
    : given_bus(request.bus),
      backpack(request.backpack),
      address(request.i2c_address),
      module_(request.module) {
  for (const BusInfo& bus : kBuses) {
    if (is_i2c(bus.bus) && has_backpack(bus.bus) && allows(bus.bus)) i2c_buses.push_back(bus.bus);
  }
  if (!module_) i2c_buses.push_back(Bus::I2c);
  if (module_ && module_->has_bus(Bus::I2c)) i2c_buses.insert(i2c_buses.begin(), Bus::I2c);
  if (i2c_buses.empty()) i2c_buses = {Bus::Pcf8574};  // The run then says why the module lacks it.
  if (given_bus) i2c_buses = {*given_bus};
}

bool SerialEnds::allows(Bus bus) const {
  if (given_bus) return bus == *given_bus;
  const bool has_too_few_outputs =
      has_backpack(bus) && backpack && backpack->outputs > usual_backpack_pins(bus).outputs;
  return !has_too_few_outputs && (!module_ || module_->has_bus(bus));
}

bool SerialEnds::is_settled(Bus bus) const {
  if (!is_i2c(bus)) return !has_backpack(bus) || backpack;
  const Bus likeliest = i2c_buses.front();
  return i2c_buses.size() == 1 && (!has_backpack(likeliest) || backpack) &&
         (address || addresses(likeliest).size() == 1);
}

std::vector<std::uint8_t> SerialEnds::addresses(Bus bus) const {
  if (module_ && module_->has_bus(bus)) return make_corner(*module_, bus).interface()->addresses;
  static const std::vector<Module> kModules = builtin_modules();
  std::vector<std::uint8_t> all;
  for (const Module& module : kModules) {
    if (module.has_bus(bus)) append(all, make_corner(module, bus).interface()->addresses);
  }
  return all;
}

AnyLcdTarget::AnyLcdTarget(const SerialEnds& ends)
    : fresh_(target_of_every_address(ends)), target_(fresh_) {}

const std::vector<SerialEvent>& AnyLcdTarget::step(Time now, const Pins& pins,
                                                   std::uint8_t to_send) {
  events_.clear();
  target_.step(now, pins, to_send, events_);
  if (!events_.empty() && events_.back().kind == SerialEvent::Kind::Stop) {
    target_ = fresh_;
    target_.step(now, pins, to_send, events_);
  }
  return events_;
}

AnyBackpack::AnyBackpack(const SerialEnds& ends) : target_(ends) {
  for (const Bus bus : ends.i2c_buses) {
    if (has_backpack(bus)) kinds_.push_back({bus, backpack_pins_for(bus, ends.backpack)});
  }
}

void AnyBackpack::step(Time now, const Pins& pins) {
  for (const SerialEvent& event : target_.step(now, pins, answer())) {
    const bool opens_write =
        event.kind == SerialEvent::Kind::Address && event.ours && (event.byte & 1) == 0;
    if (opens_write) last_written_ = event.byte >> 1;
    Chips& chips = chips_[last_written_];
    while (chips.size() < kinds_.size())
      chips.push_back(make_backpack(kinds_[chips.size()].bus, false));
    for (const auto& chip : chips) chip->take(event);
  }
}

/// As the first kind that recognises its traffic would, or else the likeliest.
std::uint8_t AnyBackpack::answer() const {
  const auto found = chips_.find(last_written_);
  if (found == chips_.end() || found->second.empty()) return 0xFF;
  const Chips& chips = found->second;
  const auto* recognised = find_where(chips, std::mem_fn(&Backpack::recognises_traffic));
  const std::size_t kind = recognised != nullptr ? index_of(chips, *recognised) : 0;
  const BackpackPins& wiring = kinds_[kind].pins;
  Pins module;
  wiring.apply(chips[kind]->outputs(), module);
  const bool is_read = module[Pin::E] == Logic::High && module[Pin::Rw] == Logic::High;
  return chips[kind]->answer(is_read ? wiring.pulled_low({0x00, kDbHighPins}) : 0);
}

}  // namespace lcdsim::discovery
