#include "models/module/completeness.h"

#include <fmt/core.h>
#include <lcdsim/error.h>

#include "models/base/pin_names.h"
#include "models/base/text.h"

namespace lcdsim {
namespace {

/// It has no RS, and its latch selects nothing.
constexpr std::array kShiftRegisterTimings = {
    Timing::SpiPeriod,   Timing::SpiHigh,   Timing::SpiLow,   Timing::SpiDataSetup,
    Timing::SpiDataHold, Timing::SpiCsHold, Timing::SpiCsHigh};

void require(bool holds, const std::string& table, const std::string& what) {
  if (!holds) throw Error(fmt::format("[{}] needs {}", table, what));
}

void require_limits(const Limits& limits, TimingGroup group, const std::string& table) {
  for (const Timing timing : timings_of(group)) {
    const bool optional =
        timing == Timing::ELow || timing == Timing::AddressUpdate || timing == Timing::BusyGuard;
    require(optional || limits[timing], table, "a time for " + std::string(timing_name(timing)));
  }
}

bool ordered(double low, double middle, double high) {
  return low > 0 && low <= middle && middle <= high;
}

void check_parts(const Module& module) {
  require(module.columns > 0 && !module.rows.empty(), "glass", "columns and rows");
  require(!module.right_half || (module.rows.size() == 1 && module.columns % 2 == 0), "glass",
          "one row and an even number of columns for right-half");
  require(ordered(module.supply.min, module.nominal_vdd, module.supply.max), "supply",
          "min, nominal and max, in rising order");
  const Oscillator& oscillator = module.oscillator;
  require(oscillator.min != Oscillator{}.min &&
              ordered(oscillator.min.in_hertz(), oscillator.nominal.in_hertz(),
                      oscillator.max.in_hertz()),
          "oscillator", "min, nominal and max, in rising order");
  require(!module.supply_columns.empty(), "bus.5V", "the bus limits of one supply");
  for (const Column& column : module.supply_columns) {
    require(ordered(column.range.min, column.typical, column.range.max), "bus." + column.name,
            "vdd = [min, max], with typical between the two");
    if (module.parallel) require_limits(column.limits, TimingGroup::Bus, "bus." + column.name);
    require(column.limits[Timing::PowerOn].has_value(), "bus." + column.name,
            "a time for power-on");
  }
  require_limits(module.execution, TimingGroup::Execution, "execution");
  require(module.blink > Time{}, "execution", "a blink time above zero");
  require_limits(module.reset, TimingGroup::Reset, "reset");
  for (const auto& [bus, backpack] : module.backpacks) {
    if (is_i2c(bus)) require_limits(backpack.limits, TimingGroup::I2c, backpack_table(bus));
    for (const Timing timing : kShiftRegisterTimings) {
      require(is_i2c(bus) || backpack.limits[timing], backpack_table(bus),
              "a time for " + std::string(timing_name(timing)));
    }
  }
  require(module.parallel || module.i2c || module.spi, "i2c",
          "its addresses and limits, or [spi] its limits, where parallel is false");
  if (module.i2c) {
    require(!module.i2c->addresses.empty(), "i2c", "its addresses");
    require_limits(module.i2c->limits, TimingGroup::I2c, "i2c");
  }
  if (module.spi) require_limits(module.spi->limits, TimingGroup::Spi, "spi");
  require(module.controllers() == 1 || !(module.i2c || module.spi), "glass",
          "one controller, and so no e2-rows, for I2C or SPI");
}

}  // namespace

void check_complete(const Module& module, const std::string& file_name) {
  try {
    check_parts(module);
  } catch (const Error& error) {
    throw Error(fmt::format("{}: {}; `lcdsim modules WC1602A --toml` prints a whole module file",
                            printable(file_name), error.what()));
  }
}

}  // namespace lcdsim
