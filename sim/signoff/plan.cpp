#include "sim/signoff/plan.h"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "models/base/quantities.h"
#include "models/module/catalog.h"
#include "sim/commands/bench_flags.h"

namespace lcdsim {
namespace {

/// A screen as a pattern for --expect-screen that matches it alone.
std::string literal_pattern(const std::vector<std::string>& screen) {
  std::vector<std::string> rows;
  for (const std::string& text : screen) {
    std::string& row = rows.emplace_back();
    for (const char letter : without_trailing_blanks(text)) {
      if (std::string_view("\\|@*?").find(letter) != std::string_view::npos) row += '\\';
      row += letter;
    }
  }
  return join(rows, "|");
}

class Planner {
 public:
  Planner(Arguments arguments, const ChildRun& nominal)
      : base_(std::move(arguments)),
        nominal_(nominal),
        corner_(setup_from(base_, nominal.bus).corner) {
    // A run that writes nothing tries the other reset level, which could excuse a failing row.
    for (std::string flag : nominal.chosen) {
      flag.erase(std::remove(flag.begin(), flag.end(), '\''), flag.end());
      if (starts_with(flag, "--reset "))
        base_.flags["--reset"].push_back(flag.substr(flag.find(' ') + 1));
    }
  }

  void add_corners() {
    add_corners(corner_.module, base_);
    settle(rows.front(), nominal_);
  }

  void add_other_modules() {
    for (const std::string& name : builtin_module_names()) {
      if (name == corner_.module.name) continue;
      Arguments arguments = base_;
      arguments.flags["--module"] = {name};
      const Module module = load_module(name);
      try {
        make_corner(module, nominal_.bus, base_.parse("--vdd", parse_volts));
      } catch (const Error& error) {
        const std::string why = error.what();
        rows.push_back(
            {kCornerCheck, name, "any", SignoffRow::Status::Skipped, why.substr(0, why.find(';'))});
        continue;
      }
      const std::size_t first = rows.size();
      add_corners(module, arguments);
      for (std::size_t i = first; i < rows.size(); ++i)
        rows[i].needs_two_enables = module.controllers() == 2;
    }
  }

  void add_warm_starts() {
    const std::pair<std::string, bool> four_bit(mode_name(Mode::FourBit), true);
    const bool uses_four_bits =
        std::count(nominal_.modes.begin(), nominal_.modes.end(), four_bit) != 0;
    const auto add = [&](const char* state, const char* condition, bool reachable) {
      if (reachable) return add_same_screen("warm start", condition, "--warm", state);
      rows.push_back({"warm start", corner_.module.name, condition, SignoffRow::Status::Skipped,
                      "the design never puts the LCD in 4-bit mode"});
    };
    add("8bit", "in 8-bit mode", true);
    add("4bit", "in 4-bit mode", uses_four_bits && has_enable(nominal_.bus));
    add("nibble", "between two nibbles", uses_four_bits && has_enable(nominal_.bus));
    add("busy", "busy with a clear", true);
  }

  void add_seeds(int count) {
    for (int seed = 1; seed <= count; ++seed) {
      add_same_screen("unreset state", fmt::format("seed {}", seed), "--seed",
                      std::to_string(seed));
    }
  }

  /// At the nominal corner, and at the one where every limit is longest.
  void add_clock_ranges() {
    const Module& module = corner_.module;
    const double vdd = supplies(module).back();
    const Frequency fosc = base_.has("--fosc") ? corner_.fosc : module.oscillator.min;
    rows.push_back(at_corner(kClockCheck, module, base_, corner_.vdd, corner_.fosc));
    if (vdd != corner_.vdd || fosc != corner_.fosc)
      rows.push_back(at_corner(kClockCheck, module, base_, vdd, fosc));
  }

  std::vector<SignoffRow> rows;

 private:
  /// One supply from each column, the nominal one first and then from the highest down.
  std::vector<double> supplies(const Module& module) const {
    if (const std::optional<double> given = base_.parse("--vdd", parse_volts)) return {*given};
    std::vector<double> volts = {module.nominal_vdd};
    bool nominal_placed = false;
    for (const Column& column : module.supply_columns) {
      const bool has_nominal = column.range.min <= volts[0] && volts[0] <= column.range.max;
      if (!has_nominal || std::exchange(nominal_placed, true)) volts.push_back(column.typical);
    }
    return volts;
  }

  std::vector<Frequency> oscillators(const Module& module) const {
    if (base_.has("--fosc")) return {corner_.fosc};
    std::vector<Frequency> all = {module.oscillator.nominal};
    for (const Frequency end : {module.oscillator.min, module.oscillator.max}) {
      if (end != all[0]) all.push_back(end);
    }
    return all;
  }

  static SignoffRow at_corner(const char* check, const Module& module, Arguments arguments,
                              double vdd, Frequency fosc) {
    if (vdd != module.nominal_vdd) arguments.flags["--vdd"] = {fmt::format("{}", vdd)};
    const bool off_nominal = fosc != module.oscillator.nominal;
    const bool assumed = off_nominal && !arguments.has("--fosc") &&
                         module.oscillator.range_origin == Origin::Assumed;
    if (off_nominal) arguments.flags["--fosc"] = {as_flag(fosc)};
    return {check,
            module.name,
            fmt::format("{} V, {}{}", vdd, to_string(fosc), assumed ? " (assumed)" : ""),
            SignoffRow::Status::NotRun,
            "",
            std::move(arguments)};
  }

  void add_corners(const Module& module, const Arguments& arguments) {
    for (const double vdd : supplies(module)) {
      for (const Frequency fosc : oscillators(module))
        rows.push_back(at_corner(kCornerCheck, module, arguments, vdd, fosc));
    }
  }

  /// A run that must reach the nominal run's last screen.
  void add_same_screen(const char* check, const std::string& condition, const std::string& flag,
                       const std::string& value) {
    Arguments arguments = base_;
    arguments.flags[flag] = {value};
    arguments.flags["--expect-screen"] = {literal_pattern(nominal_.screen)};
    rows.push_back({check, corner_.module.name, condition, SignoffRow::Status::NotRun, "",
                    std::move(arguments)});
  }

  Arguments base_;
  const ChildRun& nominal_;
  Corner corner_;
};

}  // namespace

std::vector<SignoffRow> plan_signoff(const Arguments& arguments, const ChildRun& nominal,
                                     bool all_modules, int seeds) {
  Planner planner(arguments, nominal);
  planner.add_corners();
  // With no traffic at all there is nothing to vary, and each run would go on to its cap.
  const auto silent = [](const auto& error) {
    return error.first == Rule::NoTraffic || error.first == Rule::I2cAck;
  };
  if (std::any_of(nominal.errors.begin(), nominal.errors.end(), silent))
    return {planner.rows.front()};
  if (all_modules) planner.add_other_modules();
  planner.add_warm_starts();
  planner.add_seeds(seeds);
  planner.add_clock_ranges();
  return planner.rows;
}

}  // namespace lcdsim
