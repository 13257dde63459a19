#include "sim/run/run_spec.h"

#include <algorithm>

#include <lcdsim/error.h>

#include "models/base/text.h"
#include "models/module/catalog.h"
#include "sim/run/spec_words.h"

namespace lcdsim {
namespace {

constexpr const char* kDefaultSerialModule = "WH1602B";

StartState warm_start(WarmState state, Bus bus) {
  StartState start;
  start.kind = StartState::Kind::Warm;
  start.power_on.reset();
  start.between_nibbles = state == WarmState::BetweenNibbles;
  start.four_bit = state == WarmState::FourBit || start.between_nibbles;
  start.clearing = state == WarmState::Clearing;
  if (start.four_bit && !has_enable(bus)) {
    throw Error("--warm: a serial bus has no 4-bit mode; choose 8bit or busy");
  }
  return start;
}

template <typename Item>
void extend(std::vector<Item>& items, const std::vector<Item>& more) {
  items.insert(items.end(), more.begin(), more.end());
}

}  // namespace

std::vector<std::string> warm_state_names() { return {"8bit", "4bit", "nibble", "busy"}; }

LcdSetup setup_on(Bus bus, const LcdSpec& lcd) {
  LcdOptions options;
  options.module = lcd.module.value_or(has_enable(bus) ? options.module : kDefaultSerialModule);
  options.rom = lcd.rom.value_or("");
  options.bus = bus;
  options.vdd = lcd.vdd;
  options.fosc = lcd.fosc;
  options.i2c_address = lcd.i2c_address;

  LcdSetup setup = make_setup(options);
  setup.drop_when_busy = lcd.drop_when_busy;
  setup.backpack = backpack_pins_for(bus, lcd.backpack);
  setup.delays = lcd.delays;
  setup.start = lcd.start.value_or(setup.start);
  if (lcd.power_on) setup.start.power_on = lcd.power_on->at;
  if (lcd.warm) setup.start = warm_start(*lcd.warm, bus);
  return setup;
}

Bus first_bus_of(const std::optional<std::string>& module) {
  if (!module) return Bus::Parallel8;
  const Module loaded = load_module(*module);
  const auto has_it = [&](const BusInfo& about) { return loaded.has_bus(about.bus); };
  return std::find_if(kBuses.begin(), kBuses.end(), has_it)->bus;
}

DiscoveryRequest discovery_request(const RunSpec& spec) {
  DiscoveryRequest request{spec.board, spec.lcd.bus};
  if (spec.lcd.module) request.module = load_module(*spec.lcd.module);
  request.backpack = spec.lcd.backpack;
  request.i2c_address = spec.lcd.i2c_address;
  request.time_limit = spec.duration;
  request.print = [](const BoardSpec& board) { return join(as_flags(board), " "); };
  return request;
}

LcdSpec completed(LcdSpec lcd, const Wiring& found) {
  lcd.bus = found.bus;
  if (!lcd.i2c_address) lcd.i2c_address = found.i2c_address;
  if (!lcd.backpack) lcd.backpack = found.backpack;
  return lcd;
}

RunSpec completed(RunSpec spec, const Discovery& found) {
  std::vector<ClockSpec>& clocks = spec.board.clocks;
  if (!found.chosen.clocks.empty()) {
    // A frequency that came with no port has found its ports, which take its place.
    const auto has_no_port = [](const ClockSpec& clock) { return clock.port.empty(); };
    const auto place = std::find_if(clocks.begin(), clocks.end(), has_no_port);
    clocks.insert(place, found.chosen.clocks.begin(), found.chosen.clocks.end());
    clocks.erase(std::remove_if(clocks.begin(), clocks.end(), has_no_port), clocks.end());
  }
  extend(spec.board.resets, found.chosen.resets);
  extend(spec.board.drives, found.chosen.drives);
  extend(spec.board.pins, found.chosen.pins);
  spec.lcd = completed(spec.lcd, found.wiring);
  return spec;
}

}  // namespace lcdsim
