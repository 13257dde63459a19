#include "models/module/module_reader.h"

#include <algorithm>
#include <cmath>
#include <functional>

#include <fmt/core.h>

#include "models/base/pin_names.h"
#include "models/base/quantities.h"
#include "models/base/text.h"
#include "models/module/ddram_map.h"

namespace lcdsim {
namespace {

const toml::table& as_table(const toml::node& node) {
  if (!node.is_table()) throw error_at(node, "expected a [table] here");
  return *node.as_table();
}

std::string as_text(const toml::node& node) {
  if (!node.is_string()) throw error_at(node, "expected text in \"quotes\", with its unit if any");
  return printable(node.as_string()->get());
}

double as_number(const toml::node& node, double min, double max) {
  const double number = node.value<double>().value_or(std::nan(""));
  if (number >= min && number <= max) return number;
  throw error_at(node, fmt::format("expected a number from {} to {}, with no quotes", min, max));
}

int as_integer(const toml::node& node, int min, int max) {
  if (!node.is_integer()) throw error_at(node, "expected a whole number, such as 16 or 0x40");
  return static_cast<int>(as_number(node, min, max));
}

bool as_boolean(const toml::node& node) {
  if (!node.is_boolean()) throw error_at(node, "expected true or false, with no quotes");
  return node.as_boolean()->get();
}

double as_volts(const toml::node& node) { return as_number(node, 0.5, 20); }

template <typename Parse>
auto as_parsed(const toml::node& node, Parse parse) {
  const std::string text = as_text(node);
  try {
    return parse(text);
  } catch (const Error& error) {
    throw error_at(node, error.what());
  }
}

Time as_time(const toml::node& node) {
  const Time time = as_parsed(node, parse_time);
  if (time > std::chrono::seconds(10)) throw error_at(node, "a time here is at most 10 s");
  return time;
}

Frequency as_frequency(const toml::node& node) {
  const Frequency frequency = as_parsed(node, parse_frequency);
  if (frequency.in_hertz() >= 1e4 && frequency.in_hertz() <= 1e7) return frequency;
  throw error_at(node, "an oscillator runs at 10 kHz to 10 MHz; is the unit right?");
}

Origin as_origin(const toml::node& node) {
  for (const Origin origin : {Origin::Datasheet, Origin::Family, Origin::Assumed}) {
    if (lowercase(as_text(node)) == origin_name(origin)) return origin;
  }
  throw error_at(node, R"(an origin is "datasheet", "family" or "assumed")");
}

InstructionSet as_instruction_set(const toml::node& node) {
  const std::vector<std::string> names(kInstructionSetNames.begin(), kInstructionSetNames.end());
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (lowercase(as_text(node)) == lowercase(names[i])) return static_cast<InstructionSet>(i);
  }
  throw error_at(node, "the instructions are those of " + join(names, " or "));
}

const Font* as_font(const toml::node& node) {
  return as_parsed(node, [](const std::string& name) { return &Font::named(name); });
}

std::uint32_t as_colour(const toml::node& node) {
  const std::string text = lowercase(as_text(node));
  if (text.size() != 7 || text[0] != '#' ||
      text.find_first_not_of("0123456789abcdef", 1) != std::string::npos) {
    throw error_at(node, "a colour is written \"#rrggbb\"");
  }
  return static_cast<std::uint32_t>(std::stoul(text.substr(1), nullptr, 16));
}

const toml::array& as_array(const toml::node& node, std::size_t min, std::size_t max) {
  const toml::array* array = node.as_array();
  if (array != nullptr && array->size() >= min && array->size() <= max) return *array;
  throw error_at(node, min == max ? fmt::format("expected a [list] of {} values", min)
                                  : fmt::format("expected a [list] of {} to {} values", min, max));
}

/// A reader of [width, height], each at most `max` millimetres.
auto as_size(double max) {
  return [max](const toml::node& node) {
    const toml::array& pair = as_array(node, 2, 2);
    return Size{as_number(pair[0], 0.1, max), as_number(pair[1], 0.1, max)};
  };
}

/// Sets `value` from the key, if the table has it.
template <typename Value, typename Read>
void take(const toml::table& table, std::string_view key, Value& value, Read read) {
  if (const toml::node* node = table.get(key)) value = read(*node);
}

std::uint8_t as_row_address(const toml::node& node) {
  const auto address = static_cast<std::uint8_t>(as_integer(node, 0, 0x7F));
  if (exists(address, true)) return address;
  throw error_at(node, "a row starts at an address from 0x00 to 0x27 or from 0x40 to 0x67");
}

void read_rows(const toml::node* node, int controller, std::vector<Row>& rows) {
  if (node == nullptr) return;
  for (const toml::node& entry : as_array(*node, 1, 4)) {
    rows.push_back({controller, as_row_address(entry)});
  }
}

void read_glass(const toml::table& table, Module& module) {
  check_keys(table, {"columns", "rows", "e2-rows", "right-half"});
  take(table, "columns", module.columns, [](auto& node) { return as_integer(node, 1, 40); });
  if (table.contains("rows")) {
    module.rows.clear();
    module.right_half.reset();
  } else if (table.contains("e2-rows")) {
    throw error_at(table, "give rows too, beside e2-rows");
  }
  read_rows(table.get("rows"), 0, module.rows);
  read_rows(table.get("e2-rows"), 1, module.rows);
  take(table, "right-half", module.right_half, as_row_address);
  module.look.view = {};  // An inherited window would not fit another glass.
}

void read_look(const toml::table& table, Module& module) {
  check_keys(table, {"description", "background", "dot-off", "dot-on", "dot", "dot-pitch",
                     "character-pitch", "view"});
  Look& look = module.look;
  take(table, "description", look.description, as_text);
  take(table, "background", look.background, as_colour);
  take(table, "dot-off", look.dot_off, as_colour);
  take(table, "dot-on", look.dot_on, as_colour);
  take(table, "dot", look.dot, as_size(3));
  take(table, "dot-pitch", look.dot_pitch, as_size(3));
  take(table, "character-pitch", look.character_pitch, as_size(25));
  take(table, "view", look.view, as_size(400));
}

void read_supply(const toml::table& table, Module& module) {
  check_keys(table, {"min", "max", "nominal"});
  take(table, "min", module.supply.min, as_volts);
  take(table, "max", module.supply.max, as_volts);
  take(table, "nominal", module.nominal_vdd, as_volts);
}

void read_oscillator(const toml::table& table, Module& module) {
  check_keys(table, {"nominal", "min", "max", "origin", "source"});
  Oscillator& oscillator = module.oscillator;
  take(table, "nominal", oscillator.nominal, as_frequency);
  take(table, "min", oscillator.min, as_frequency);
  take(table, "max", oscillator.max, as_frequency);
  take(table, "origin", oscillator.range_origin, as_origin);
  take(table, "source", oscillator.range_source, as_text);
}

Limit read_limit(const toml::node& node, Limit limit, const Module& module) {
  const toml::table* table = node.as_table();
  if (table == nullptr) {
    limit.value = as_time(node);
    return limit;
  }
  check_keys(*table, {"time", "periods", "symbol", "origin", "source"});
  if (table->contains("time") == table->contains("periods")) {
    throw error_at(node, "a limit has a time, or else a number of oscillator periods");
  }
  take(*table, "time", limit.value, as_time);
  take(*table, "periods", limit.value, [&](const toml::node& count) {
    const double seconds = as_number(count, 0, 1e4) / module.oscillator.nominal.in_hertz();
    return std::chrono::ceil<Time>(std::chrono::duration<double>(seconds));
  });
  take(*table, "symbol", limit.symbol, as_text);
  take(*table, "origin", limit.origin, as_origin);
  take(*table, "source", limit.source, as_text);
  return limit;
}

/// Reads the limits of some groups; `keys` are the table's other keys.
void read_limits(const toml::table& table, const std::vector<TimingGroup>& groups,
                 std::vector<std::string> keys, const Module& module, Limits& limits) {
  std::vector<Timing> timings;
  for (const TimingGroup group : groups) {
    for (const Timing timing : timings_of(group)) timings.push_back(timing);
  }
  for (const Timing timing : timings) keys.emplace_back(timing_name(timing));
  keys.insert(keys.end(), {"origin", "source"});
  check_keys(table, keys);

  // A changed limit keeps the symbol that it inherits, but never the source.
  Limit common;
  common.source = printable(std::filesystem::path(*table.source().path).filename().string());
  take(table, "origin", common.origin, as_origin);
  take(table, "source", common.source, as_text);
  for (const Timing timing : timings) {
    const toml::node* node = table.get(timing_name(timing));
    if (node == nullptr) continue;
    common.symbol = limits[timing] ? limits[timing]->symbol : "";
    limits[timing].reset();
    if (node->value<std::string>() != "none") limits[timing] = read_limit(*node, common, module);
  }
}

void read_columns(const toml::table& tables, Module& module) {
  std::vector<Column>& columns = module.supply_columns;
  for (const auto& [key, node] : tables) {
    const std::string name = printable(key.str());
    if (!node.is_table()) throw error_at(node, "limits go in a named column, such as [bus.5V]");
    const auto same = [&](const Column& other) { return lowercase(other.name) == lowercase(name); };
    auto column = std::find_if(columns.begin(), columns.end(), same);
    if (column == columns.end()) column = columns.insert(column, Column{name, {}, 0, {}});
    const toml::table& table = as_table(node);
    read_limits(table, {TimingGroup::Bus, TimingGroup::I2c, TimingGroup::Spi}, {"vdd", "typical"},
                module, column->limits);
    if (const toml::node* vdd = table.get("vdd")) {
      const toml::array& pair = as_array(*vdd, 2, 2);
      column->range = {as_volts(pair[0]), as_volts(pair[1])};
      column->typical = (column->range.min + column->range.max) / 2;
    }
    take(table, "typical", column->typical, as_volts);
  }
  std::sort(columns.begin(), columns.end(),
            [](const Column& a, const Column& b) { return a.range.min > b.range.min; });
}

void read_execution(const toml::table& table, Module& module) {
  read_limits(table, {TimingGroup::Execution}, {"blink"}, module, module.execution);
  take(table, "blink", module.blink, as_time);
}

void read_i2c_target(const toml::table& table, const Module& module, Interface& target) {
  read_limits(table, {TimingGroup::I2c}, {"addresses", "ignores-dl"}, module, target.limits);
  take(table, "ignores-dl", target.ignores_dl, as_boolean);
  const toml::node* addresses = table.get("addresses");
  if (addresses == nullptr) return;
  target.addresses.clear();
  for (const toml::node& entry : as_array(*addresses, 1, 128)) {
    target.addresses.push_back(static_cast<std::uint8_t>(as_integer(entry, 0, 0x7F)));
  }
  std::sort(target.addresses.begin(), target.addresses.end());
}

Interface& added(std::optional<Interface>& interface) {
  return interface ? *interface : interface.emplace();
}

}  // namespace

void read_module(const toml::table& file, Module& module) {
  std::vector<std::string> keys = {
      "format", "like",   "name",       "controller", "instructions", "rom",   "parallel", "glass",
      "look",   "supply", "oscillator", "bus",        "execution",    "reset", "i2c",      "spi"};
  std::vector<Bus> backpacks = all_buses();
  backpacks.erase(std::remove_if(backpacks.begin(), backpacks.end(), std::not_fn(has_backpack)),
                  backpacks.end());
  for (const Bus bus : backpacks) keys.push_back(backpack_table(bus));
  check_keys(file, keys);
  take(file, "name", module.name, as_text);
  take(file, "controller", module.controller, as_text);
  take(file, "instructions", module.instructions, as_instruction_set);
  take(file, "rom", module.font, as_font);
  take(file, "parallel", module.parallel, as_boolean);
  const auto section = [&](std::string_view key, auto read) {
    if (const toml::node* node = file.get(key)) read(as_table(*node), module);
  };
  section("glass", read_glass);
  section("look", read_look);
  section("supply", read_supply);
  section("oscillator", read_oscillator);
  section("bus", read_columns);
  section("execution", read_execution);
  section("reset", [](auto& table, Module& to) {
    read_limits(table, {TimingGroup::Reset}, {}, to, to.reset);
  });
  section("i2c", [](auto& table, Module& to) { read_i2c_target(table, to, added(to.i2c)); });
  for (const Bus bus : backpacks) {
    section(backpack_table(bus), [bus](auto& table, Module& to) {
      if (is_i2c(bus)) return read_i2c_target(table, to, to.backpacks[bus]);
      read_limits(table, {TimingGroup::Spi}, {}, to, to.backpacks[bus].limits);
    });
  }
  section("spi", [](auto& table, Module& to) {
    read_limits(table, {TimingGroup::Spi}, {}, to, added(to.spi).limits);
  });
}

}  // namespace lcdsim
