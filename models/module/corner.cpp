#include "models/module/corner.h"

#include <algorithm>

#include <fmt/core.h>
#include <lcdsim/error.h>

#include "models/base/pin_names.h"
#include "models/base/quantities.h"
#include "models/base/text.h"

namespace lcdsim {
namespace {

bool covers(Volts range, double vdd) { return vdd >= range.min && vdd <= range.max; }

const Column& column_for(const Module& module, double vdd) {
  std::vector<std::string> ranges;
  for (const Column& column : module.supply_columns) {
    if (covers(column.range, vdd)) return column;
    ranges.push_back(fmt::format("{} to {} V", column.range.min, column.range.max));
  }
  throw Error(fmt::format(
      "{} has no timing for a supply of {} V, only for {}; choose another supply or module",
      module.name, vdd, join(ranges, " and ")));
}

/// A time at the nominal oscillator as it is at `fosc`, rounded up to the safe side.
Time scaled(Time time, Frequency nominal, Frequency fosc) {
  __extension__ using Wide = __int128;
  const std::int64_t divisor = fosc.in_millihertz();
  const Wide product = Wide{time.count()} * nominal.in_millihertz();
  return Time(static_cast<std::int64_t>((product + divisor - 1) / divisor));
}

void set_execution_times(Limits& limits, const Module& module, Frequency fosc) {
  for (const Timing timing : timings_of(TimingGroup::Execution)) {
    std::optional<Limit>& limit = limits[timing] = module.execution[timing];
    if (!limit || fosc == module.oscillator.nominal) continue;
    limit->value = scaled(limit->value, module.oscillator.nominal, fosc);
    limit->scaled_to = fosc;
  }
}

void check_bus(const Module& module, Bus bus) {
  if (module.has_bus(bus)) return;
  if (!module.parallel && has_enable(bus)) {
    throw Error(fmt::format("{} has no parallel pins for bus {}; its bus is {}", module.name,
                            bus_name(bus), bus_name(module.i2c ? Bus::I2c : Bus::Spi)));
  }
  if (has_backpack(bus)) {
    throw Error(fmt::format(
        "{} has two enables and a {} backpack drives one; choose a module with one controller",
        module.name, info(bus).backpack));
  }
  throw Error(fmt::format("{} has no {} interface of its own; WH1602B has one{}", module.name,
                          bus_name(bus), bus == Bus::I2c ? ", and a backpack is bus pcf8574" : ""));
}

void add_warnings(Corner& corner) {
  const Module& module = corner.module;
  if (!covers(module.supply, corner.vdd)) {
    corner.warnings.push_back(fmt::format("a supply of {} V is outside {}'s range of {} to {} V",
                                          corner.vdd, module.name, module.supply.min,
                                          module.supply.max));
  }
  if (corner.fosc < module.oscillator.min || module.oscillator.max < corner.fosc) {
    corner.warnings.push_back(fmt::format(
        "an oscillator of {} is outside {}'s range of {} to {}", to_string(corner.fosc),
        module.name, to_string(module.oscillator.min), to_string(module.oscillator.max)));
  }
}

}  // namespace

const Interface* Corner::interface() const {
  if (has_backpack(bus)) return &module.backpacks.at(bus);
  switch (info(bus).link) {
    case Link::I2c: return &*module.i2c;
    case Link::Spi: return &*module.spi;
    case Link::Parallel: break;
  }
  return nullptr;
}

std::string Corner::serial_chip() const {
  return has_backpack(bus) ? "the " + std::string(info(bus).backpack) : module.name;
}

Corner make_corner(Module module, Bus bus, std::optional<double> vdd,
                   std::optional<Frequency> fosc) {
  check_bus(module, bus);
  const Frequency nominal = module.oscillator.nominal;
  Corner corner;
  corner.bus = bus;
  corner.vdd = vdd.value_or(module.nominal_vdd);
  corner.fosc = fosc.value_or(nominal);
  if (corner.fosc.in_hertz() < 1e3 || corner.fosc.in_hertz() > 1e8) {
    throw Error(fmt::format("{} is no LCD's oscillator; {}'s runs at about {}",
                            to_string(corner.fosc), module.name, to_string(nominal)));
  }
  corner.blink = scaled(module.blink, nominal, corner.fosc);

  const Limits column = column_for(module, corner.vdd).limits;
  for (const Timing timing : timings_of(TimingGroup::Bus)) {
    if (has_enable(bus)) corner.limits[timing] = column[timing];
  }
  corner.limits[Timing::PowerOn] = column[Timing::PowerOn];
  set_execution_times(corner.limits, module, corner.fosc);
  if (module.oscillator.min < corner.fosc) {
    set_execution_times(corner.slowest, module, module.oscillator.min);
  }
  for (const Timing timing : timings_of(TimingGroup::Reset)) {
    corner.limits[timing] = module.reset[timing];
  }
  if (!has_enable(bus)) corner.limits[Timing::BusyGuard].reset();

  corner.module = std::move(module);
  if (const Interface* serial = corner.interface()) {
    for (const Timing timing : timings_of(is_i2c(bus) ? TimingGroup::I2c : TimingGroup::Spi)) {
      const bool goes_by_supply = column[timing] && !has_backpack(bus);
      corner.limits[timing] = goes_by_supply ? column[timing] : serial->limits[timing];
    }
  }
  add_warnings(corner);
  return corner;
}

}  // namespace lcdsim
