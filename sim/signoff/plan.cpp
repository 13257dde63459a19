#include "sim/signoff/plan.h"

#include <algorithm>
#include <utility>

#include <fmt/core.h>
#include <lcdsim/error.h>

#include "models/base/quantities.h"
#include "models/module/catalog.h"

namespace lcdsim {
namespace {

/// A strict row must not fail on a warning that only its own variation has brought about.
void excuse(RunSpec& spec, Rule rule) {
  if (spec.criteria.strict)
    spec.criteria.waivers.push_back({rule, Time::min(), Time::max(), "", 0});
}

class RowPlan {
 public:
  RowPlan(RunSpec completed, const RunSummary& nominal)
      : base_(std::move(completed)),
        nominal_(nominal),
        corner_(setup_on(nominal.bus, base_.lcd).corner) {
    // The nominal run judges the waivers. One of power-on has no use in a warm start.
    if (!base_.criteria.waivers.empty()) excuse(base_, Rule::UnusedWaiver);
  }

  void add_corners() {
    add_corners(corner_.module, base_);
    settle(rows.front(), nominal_);
  }

  void add_other_modules() {
    for (const std::string& name : builtin_module_names()) {
      if (name == corner_.module.name) continue;
      RunSpec spec = base_;
      spec.lcd.module = name;
      const Module module = load_module(name);
      try {
        check_can_replace(setup_on(nominal_.bus, spec.lcd).corner);
      } catch (const Error& error) {
        const std::string why = error.what();
        rows.push_back(
            {kCornerCheck, name, "any", SignoffRow::Status::Skipped, why.substr(0, why.find(';'))});
        continue;
      }
      const std::size_t first = rows.size();
      add_corners(module, spec);
      for (std::size_t i = first; i < rows.size(); ++i)
        rows[i].needs_two_enables = module.controllers() == 2;
    }
  }

  void add_warm_starts() {
    const std::pair<std::string, bool> four_bit(mode_name(Mode::FourBit), true);
    const bool uses_four_bits =
        has_enable(nominal_.bus) &&
        std::count(nominal_.modes.begin(), nominal_.modes.end(), four_bit) != 0;
    const auto add = [&](WarmState state, const char* condition, bool reachable) {
      RunSpec spec = base_;
      spec.lcd.warm = state;
      spec.lcd.power_on.reset();
      if (reachable) return add_row("warm start", condition, std::move(spec));
      rows.push_back({"warm start", corner_.module.name, condition, SignoffRow::Status::Skipped,
                      "the design never puts the LCD in 4-bit mode"});
    };
    add(WarmState::EightBit, "in 8-bit mode", true);
    add(WarmState::FourBit, "in 4-bit mode", uses_four_bits);
    add(WarmState::BetweenNibbles, "between two nibbles", uses_four_bits);
    add(WarmState::Clearing, "busy with a clear", true);
  }

  void add_seeds(int count) {
    RunSpec spec = base_;
    for (int seed = 1; seed <= count; ++seed) {
      spec.seed = seed;
      add_row("unreset state", fmt::format("seed {}", seed), spec);
    }
  }

  /// The other rows are worth only as much as their engine.
  void add_engine_comparison() {
    if (!nominal_.engine) return;
    constexpr const char* kCondition = "fast against reference";
    if (nominal_.engine->name != engine_choice_name(EngineChoice::Fast) ||
        base_.engine == EngineChoice::Fast) {
      rows.push_back(
          {kEngineCheck, corner_.module.name, kCondition, SignoffRow::Status::Skipped,
           fmt::format("{} engine only: {}", nominal_.engine->name, nominal_.engine->reason)});
      return;
    }
    RunSpec spec = base_;
    spec.engine = EngineChoice::Both;
    add_row(kEngineCheck, kCondition, std::move(spec));
  }

  /// At the nominal corner, and at the one where every limit is longest.
  void add_clock_ranges() {
    const Module& module = corner_.module;
    const double vdd = supplies(module).back();
    const Frequency fosc = base_.lcd.fosc.value_or(module.oscillator.min);
    rows.push_back(at_corner(kClockCheck, module, base_, corner_.vdd, corner_.fosc));
    if (vdd != corner_.vdd || fosc != corner_.fosc)
      rows.push_back(at_corner(kClockCheck, module, base_, vdd, fosc));
  }

  std::vector<SignoffRow> rows;

 private:
  /// Throws Error for a module that needs a driver of its own.
  void check_can_replace(const Corner& other) const {
    const Module& ours = corner_.module;
    if (other.module.instructions != ours.instructions) {
      throw Error(fmt::format("{} has other instructions than {}", other.module.name, ours.name));
    }
    if (other.module.right_half != ours.right_half) {
      throw Error(
          fmt::format("{} lays out its text otherwise than {}", other.module.name, ours.name));
    }
    const bool may_lack_address = is_i2c(other.bus) && !base_.lcd.i2c_address &&
                                  other.interface()->addresses != corner_.interface()->addresses;
    if (may_lack_address) {
      throw Error(fmt::format("{} has other I2C addresses than {}", other.module.name, ours.name));
    }
  }

  /// One supply from each column, the nominal one first and then from the highest down.
  std::vector<double> supplies(const Module& module) const {
    if (base_.lcd.vdd) return {*base_.lcd.vdd};
    std::vector<double> volts = {module.nominal_vdd};
    bool nominal_placed = false;
    for (const Column& column : module.supply_columns) {
      const bool has_nominal = column.range.min <= volts[0] && volts[0] <= column.range.max;
      if (!has_nominal || std::exchange(nominal_placed, true)) volts.push_back(column.typical);
    }
    return volts;
  }

  std::vector<Frequency> oscillators(const Module& module) const {
    if (base_.lcd.fosc) return {corner_.fosc};
    std::vector<Frequency> all = {module.oscillator.nominal};
    for (const Frequency end : {module.oscillator.min, module.oscillator.max}) {
      if (end != all[0]) all.push_back(end);
    }
    return all;
  }

  static SignoffRow at_corner(const char* check, const Module& module, RunSpec spec, double vdd,
                              Frequency fosc) {
    const bool is_unrated = vdd < module.supply.min || vdd > module.supply.max;
    if (is_unrated && !spec.lcd.vdd) excuse(spec, Rule::Rating);
    const bool off_nominal = fosc != module.oscillator.nominal;
    const bool assumed =
        off_nominal && !spec.lcd.fosc && module.oscillator.range_origin == Origin::Assumed;
    if (vdd != module.nominal_vdd) spec.lcd.vdd = vdd;
    if (off_nominal) spec.lcd.fosc = fosc;
    return {check,
            module.name,
            fmt::format("{} V, {}{}", vdd, to_string(fosc), assumed ? " (assumed)" : ""),
            SignoffRow::Status::NotRun,
            "",
            std::move(spec)};
  }

  void add_corners(const Module& module, const RunSpec& spec) {
    for (const double vdd : supplies(module)) {
      for (const Frequency fosc : oscillators(module))
        rows.push_back(at_corner(kCornerCheck, module, spec, vdd, fosc));
    }
  }

  void add_row(const char* check, const std::string& condition, RunSpec spec) {
    rows.push_back(
        {check, corner_.module.name, condition, SignoffRow::Status::NotRun, "", std::move(spec)});
  }

  RunSpec base_;
  const RunSummary& nominal_;
  Corner corner_;
};

/// With no text to compare there is nothing to vary, and each run might go on to its cap.
bool is_worth_varying(const RunSummary& nominal) {
  const auto shows_nothing = [](const auto& error) {
    return error.first == Rule::NoTraffic || error.first == Rule::I2cAck ||
           error.first == Rule::Blank;
  };
  return nominal.verdict != Verdict::Undecided &&
         std::none_of(nominal.errors.begin(), nominal.errors.end(), shows_nothing);
}

}  // namespace

std::vector<SignoffRow> plan_signoff(const RunSpec& completed, const RunSummary& nominal,
                                     bool all_modules, int seeds) {
  RowPlan plan(completed, nominal);
  plan.add_corners();
  if (!is_worth_varying(nominal)) return {plan.rows.front()};
  if (all_modules) plan.add_other_modules();
  plan.add_warm_starts();
  plan.add_seeds(seeds);
  plan.add_engine_comparison();
  plan.add_clock_ranges();
  return plan.rows;
}

}  // namespace lcdsim
