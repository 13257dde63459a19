// `lcdsim modules`: the modules, or the limits of one with their sources.
#include <algorithm>

#include <fmt/core.h>

#include "models/base/pin_names.h"
#include "models/base/quantities.h"
#include "models/module/catalog.h"
#include "models/module/corner.h"
#include "models/module/module_writer.h"
#include "sim/commands/commands.h"

namespace lcdsim {
namespace {

std::string controllers_of(const Module& module) {
  return (module.controllers() == 2 ? "two " : "") + module.controller;
}

std::string supply_of(const Module& module) {
  return fmt::format("{}-{} V", module.supply.min, module.supply.max);
}

std::string buses_of(const Module& module) {
  std::vector<std::string> buses;
  for (const std::string& name : bus_names()) {
    const Bus bus = parse_bus(name);
    if (module.has_bus(bus) && !has_backpack(bus)) buses.push_back(name);
  }
  if (module.has_bus(Bus::Pcf8574)) buses.emplace_back("backpacks");
  return join(buses, " ");
}

void print_list() {
  constexpr auto kRow = "{:<15}{:<7}{:<13}{:<13}{:<29}{}\n";
  fmt::print(kRow, "module", "glass", "controller", "supply", "buses", "look");
  for (const std::string& name : builtin_module_names()) {
    const Module module = load_module(name);
    fmt::print(kRow, module.name, module.glass_size(), controllers_of(module), supply_of(module),
               buses_of(module), module.look.description);
  }
}

void print_limits(const std::string& title, const Limits& limits, TimingGroup group) {
  const std::vector<Timing> timings = timings_of(group);
  const auto is_stated = [&](Timing timing) { return limits[timing].has_value(); };
  if (std::any_of(timings.begin(), timings.end(), is_stated)) fmt::print("\n{}\n", title);
  for (const Timing timing : timings) {
    const std::optional<Limit>& limit = limits[timing];
    if (!limit) continue;
    fmt::print("  {:<16}{:>12}  {:<10}{:<11}{}\n", timing_name(timing), to_string(limit->value),
               limit->symbol, origin_name(limit->origin), limit->source);
  }
}

std::string at_supply(const Column& column) {
  return fmt::format("at {} to {} V", column.range.min, column.range.max);
}

void print_module(const Module& module) {
  fmt::print("{}: {}, {}, {}, {}\n", module.name, module.glass_size(), controllers_of(module),
             supply_of(module), module.look.description);
  std::vector<std::string> rows;
  for (const Row& row : module.rows) {
    rows.push_back(fmt::format("{:02X}h{}", row.address, row.controller == 1 ? " (E2)" : ""));
  }
  if (module.right_half)
    rows.push_back(fmt::format("the right half at {:02X}h", *module.right_half));
  const Oscillator& oscillator = module.oscillator;
  fmt::print("rows start at {}\ncharacter ROM {}\noscillator {}, from {} to {} ({}: {})\n",
             join(rows, ", "), module.font->name(), to_string(oscillator.nominal),
             to_string(oscillator.min), to_string(oscillator.max),
             origin_name(oscillator.range_origin), oscillator.range_source);
  for (const Column& column : module.supply_columns) {
    print_limits((module.parallel ? "parallel bus " : "") + at_supply(column), column.limits,
                 TimingGroup::Bus);
  }
  print_limits("execution at " + to_string(oscillator.nominal), module.execution,
               TimingGroup::Execution);
  if (module.parallel) print_limits("reset by instruction", module.reset, TimingGroup::Reset);
  if (module.i2c) {
    print_limits("I2C at " + module.i2c->address_ranges(), module.i2c->limits, TimingGroup::I2c);
  }
  if (module.spi) print_limits("SPI", module.spi->limits, TimingGroup::Spi);
  for (const Column& column : module.supply_columns) {
    print_limits("I2C, where it differs " + at_supply(column), column.limits, TimingGroup::I2c);
    print_limits("SPI, where it differs " + at_supply(column), column.limits, TimingGroup::Spi);
  }
  for (const BusInfo& bus : kBuses) {
    if (!has_backpack(bus.bus) || !module.has_bus(bus.bus)) continue;
    const Corner corner = make_corner(module, bus.bus);
    const Interface& backpack = *corner.interface();
    const bool on_i2c = is_i2c(bus.bus);
    print_limits(fmt::format("{} backpack{}", bus.backpack,
                             on_i2c ? " at " + backpack.address_ranges() : ""),
                 backpack.limits, on_i2c ? TimingGroup::I2c : TimingGroup::Spi);
  }
}

ExitCode show_modules(const Arguments& arguments) {
  if (arguments.operands.empty()) {
    if (arguments.has("--toml"))
      throw Error("--toml needs a module: lcdsim modules WC1602A --toml");
    print_list();
  } else if (arguments.has("--toml")) {
    fmt::print("{}", to_toml(load_module(arguments.operands.front())));
  } else {
    print_module(load_module(arguments.operands.front()));
  }
  return ExitCode::Pass;
}

}  // namespace

Command modules_command() {
  return {"modules",
          "List the modules, or show one module's limits and their sources",
          {"NAME", "A built-in module or a module file", false, "", builtin_module_names()},
          {{"--toml", Flag::Kind::Switch, "",
            "Print the module as a module file, to start your own from"}},
          {"lcdsim modules", "lcdsim modules WH1602B", "lcdsim modules WC1602A --toml > mine.toml"},
          show_modules};
}

}  // namespace lcdsim
