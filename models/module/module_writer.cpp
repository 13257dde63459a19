#include "models/module/module_writer.h"

#include <sstream>

#include <fmt/format.h>

#include "models/base/pin_names.h"
#include "models/base/quantities.h"
#include "models/base/toml_file.h"

namespace lcdsim {
namespace {

std::string text(std::string_view value) {
  std::ostringstream out;
  out << toml::toml_formatter(toml::value<std::string>(value),
                              toml::format_flags::allow_unicode_strings);
  return out.str();
}

std::string pair(Size size) { return fmt::format("[{}, {}]", size.width, size.height); }

std::string hex_list(const std::vector<std::uint8_t>& values) {
  return fmt::format("[{:#04x}]", fmt::join(values, ", "));
}

std::string limit_lines(const Limits& limits, TimingGroup group) {
  std::string lines;
  for (const Timing timing : timings_of(group)) {
    const std::optional<Limit>& limit = limits[timing];
    if (!limit) continue;
    lines += fmt::format("{} = {{ time = {}, symbol = {}, origin = {}, source = {} }}\n",
                         timing_name(timing), text(to_string(limit->value)), text(limit->symbol),
                         text(origin_name(limit->origin)), text(limit->source));
  }
  return lines;
}

std::string glass(const Module& module) {
  std::array<std::vector<std::uint8_t>, 2> rows;
  for (const Row& row : module.rows) rows[row.controller == 0 ? 0 : 1].push_back(row.address);
  return fmt::format("\n[glass]\ncolumns = {}\nrows = {}\n", module.columns, hex_list(rows[0])) +
         (rows[1].empty() ? "" : "e2-rows = " + hex_list(rows[1]) + "\n") +
         (module.right_half ? fmt::format("right-half = {:#04x}\n", *module.right_half) : "");
}

std::string look(const Look& of) {
  return fmt::format(
      "\n[look]\ndescription = {}\nbackground = \"#{:06x}\"\ndot-off = \"#{:06x}\"\n"
      "dot-on = \"#{:06x}\"\ndot = {}\ndot-pitch = {}\ncharacter-pitch = {}\nview = {}\n",
      text(of.description), of.background, of.dot_off, of.dot_on, pair(of.dot), pair(of.dot_pitch),
      pair(of.character_pitch), pair(of.view));
}

std::string oscillator(const Oscillator& of) {
  return fmt::format("\n[oscillator]\nnominal = {}\nmin = {}\nmax = {}\norigin = {}\nsource = {}\n",
                     text(to_string(of.nominal)), text(to_string(of.min)), text(to_string(of.max)),
                     text(origin_name(of.range_origin)), text(of.range_source));
}

std::string i2c_target(std::string_view table, const Interface& target) {
  return fmt::format("\n[{}]\naddresses = {}\n{}{}", table, hex_list(target.addresses),
                     target.ignores_dl ? "ignores-dl = true\n" : "",
                     limit_lines(target.limits, TimingGroup::I2c));
}

}  // namespace

std::string to_toml(const Module& module) {
  std::string file = fmt::format("format = {}\nname = {}\ncontroller = {}\n", kTomlFormat,
                                 text(module.name), text(module.controller));
  file += fmt::format("instructions = {}\nrom = {}\nparallel = {}\n",
                      text(kInstructionSetNames.at(static_cast<std::size_t>(module.instructions))),
                      text(module.font->name()), module.parallel);
  file += glass(module) + look(module.look);
  file += fmt::format("\n[supply]\nmin = {}\nmax = {}\nnominal = {}\n", module.supply.min,
                      module.supply.max, module.nominal_vdd);
  file += oscillator(module.oscillator);
  for (const Column& column : module.supply_columns) {
    file += fmt::format("\n[bus.{}]\nvdd = [{}, {}]\ntypical = {}\n{}", text(column.name),
                        column.range.min, column.range.max, column.typical,
                        limit_lines(column.limits, TimingGroup::Bus));
    file += limit_lines(column.limits, TimingGroup::I2c);
    file += limit_lines(column.limits, TimingGroup::Spi);
  }
  file += fmt::format("\n[execution]\n{}blink = {}\n",
                      limit_lines(module.execution, TimingGroup::Execution),
                      text(to_string(module.blink)));
  file += "\n[reset]\n" + limit_lines(module.reset, TimingGroup::Reset);
  if (module.i2c) file += i2c_target("i2c", *module.i2c);
  if (module.spi) file += "\n[spi]\n" + limit_lines(module.spi->limits, TimingGroup::Spi);
  for (const auto& [bus, backpack] : module.backpacks) {
    if (!module.has_bus(bus)) continue;
    const std::string table = backpack_table(bus);
    file += is_i2c(bus)
                ? i2c_target(table, backpack)
                : fmt::format("\n[{}]\n{}", table, limit_lines(backpack.limits, TimingGroup::Spi));
  }
  return file;
}

}  // namespace lcdsim
