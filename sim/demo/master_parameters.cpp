#include "sim/demo/master_parameters.h"

#include <algorithm>
#include <tuple>

#include <fmt/core.h>

#include <lcdsim/error.h>

#include "models/base/quantities.h"
#include "models/base/text.h"

namespace lcdsim {
namespace {

constexpr Frequency kSlowestClock = Frequency::hertz(1'000);
constexpr Frequency kFastestClock = Frequency::hertz(1'000'000'000);
constexpr Frequency kSlowestOscillator = Frequency::hertz(1'000);

/// The HD44780U's oscillator may be this slow for its typical rate. Its relatives are taken to
/// spread as far.
constexpr std::int64_t kSlowestKhz = 190;
constexpr std::int64_t kTypicalKhz = 270;

/// A controller's figures in nanoseconds; the last four hold at `fosc_khz`.
struct Datasheet {
  std::uint32_t power_on, power_on_3v, read_delay;
  std::int64_t fosc_khz;
  std::uint32_t clear, instruction, data, guard;
};

// The HD44780U moves its address 4 us after it is done, which its data time and guard include.
constexpr Datasheet kHd44780{15'000'000, 40'000'000, 160, 270, 1'520'000, 37'000, 41'000, 4'000};
constexpr Datasheet kS6a0069{30'000'000, 30'000'000, 120, 270, 1'530'000, 39'000, 43'000, 1'852};
constexpr Datasheet kAip31068{15'000'000, 40'000'000, 0, 270, 1'530'000, 39'000, 43'000, 0};
constexpr Datasheet kRw1063{40'000'000, 40'000'000, 120, 540, 760'000, 18'500, 18'500, 926};
// A module file may describe any clone, so it gets twice the slowest of the above.
constexpr Datasheet kUnknown{80'000'000, 80'000'000, 0, 270, 3'060'000, 78'000, 86'000, 8'000};

const Datasheet& datasheet_of(const Module& module) {
  if (!module.file.empty()) return kUnknown;
  if (module.controller == "HD44780U") return kHd44780;
  if (module.controller == "AiP31068L") return kAip31068;
  return module.controller == "RW1063" ? kRw1063 : kS6a0069;
}

/// They hold at the slowest oscillator that the module may have, and not only at the chosen one.
MasterParameters waits(const Datasheet& sheet, const Corner& corner, bool low_supply) {
  const std::int64_t nominal = corner.module.oscillator.nominal.in_millihertz();
  const std::int64_t fosc =
      std::min(corner.fosc.in_millihertz(), nominal * kSlowestKhz / kTypicalKhz);
  // Nothing says that an unknown module is faster than the family for its faster oscillator.
  const std::int64_t figures_at = sheet.fosc_khz * 1'000'000;
  const std::int64_t reference = &sheet == &kUnknown ? std::max(figures_at, nominal) : figures_at;
  const auto scaled = [&](std::uint32_t ns) {
    return static_cast<std::uint32_t>(std::min(kLongestNs, (ns * reference + fosc - 1) / fosc));
  };
  return {{"PowerOnNs", low_supply ? sheet.power_on_3v : sheet.power_on},
          {"ClearNs", scaled(sheet.clear)},
          {"ExecNs", scaled(sheet.instruction)},
          {"DataNs", scaled(sheet.data)},
          {"BusyGuardNs", scaled(sheet.guard)},
          {"TimeoutNs", 4 * scaled(sheet.clear)}};
}

MasterParameters parallel_times(const Datasheet& sheet, bool low_supply) {
  const auto by_supply = [&](std::uint32_t at_5v, std::uint32_t at_3v) {
    if (&sheet == &kUnknown) return 2 * at_3v;
    return low_supply ? at_3v : at_5v;
  };
  return {{"ECycleNs", by_supply(500, 1000)},  {"EHighNs", by_supply(230, 450)},
          {"ELowNs", by_supply(230, 450)},     {"AddrSetupNs", by_supply(40, 60)},
          {"AddrHoldNs", by_supply(10, 20)},   {"DataSetupNs", by_supply(80, 195)},
          {"DataHoldNs", by_supply(10, 10)},   {"ReadDelayNs", by_supply(sheet.read_delay, 360)},
          {"TurnRoundNs", by_supply(100, 100)}};
}

/// NXP UM10204: fast mode for the RW1063, and standard mode for any other.
MasterParameters i2c_times(bool fast) {
  const auto by_mode = [&](std::uint32_t in_standard, std::uint32_t in_fast) {
    return fast ? in_fast : in_standard;
  };
  return {{"I2cPeriodNs", by_mode(10'000, 2'500)}, {"I2cLowNs", by_mode(4'700, 1'300)},
          {"I2cHighNs", by_mode(4'000, 600)},      {"I2cStartSetupNs", by_mode(4'700, 600)},
          {"I2cStartHoldNs", by_mode(4'000, 600)}, {"I2cDataSetupNs", by_mode(250, 100)},
          {"I2cDataHoldNs", by_mode(300, 300)},    {"I2cStopSetupNs", by_mode(4'000, 600)},
          {"I2cBusFreeNs", by_mode(4'700, 1'300)}};
}

MasterParameters spi_times(const Datasheet& sheet) {
  const std::uint32_t margin = &sheet == &kUnknown ? 5 : 1;
  return {{"SpiPeriodNs", 200 * margin}, {"SpiLowNs", 80 * margin},
          {"SpiHighNs", 80 * margin},    {"SpiCsSetupNs", 60 * margin},
          {"SpiCsHoldNs", 60 * margin},  {"SpiCsHighNs", 100 * margin}};
}

/// The strapped address, or else the one that modules are sold with.
std::uint8_t i2c_address(const LcdSetup& setup) {
  const std::vector<std::uint8_t>& straps = setup.corner.interface()->addresses;
  const std::uint8_t usual = setup.corner.bus == Bus::I2c ? 0x3C : 0x27;
  const bool has_usual = std::find(straps.begin(), straps.end(), usual) != straps.end();
  return setup.i2c_address.value_or(has_usual ? usual : straps.front());
}

}  // namespace

MasterParameters choose_parameters(const LcdSetup& setup, Frequency clock, bool poll) {
  const Corner& corner = setup.corner;
  if (clock < kSlowestClock || kFastestClock < clock) {
    throw Error(fmt::format("--clock: the demo runs from {} to {}, not at {}",
                            to_string(kSlowestClock), to_string(kFastestClock), to_string(clock)));
  }
  if (corner.fosc < kSlowestOscillator) {
    throw Error(fmt::format("--fosc: the demo needs at least {}; {} has {}",
                            to_string(kSlowestOscillator), corner.module.name,
                            to_string(corner.module.oscillator.nominal)));
  }
  if (corner.module.instructions != InstructionSet::Hd44780) {
    throw Error(
        fmt::format("--module: the master knows only the HD44780's instructions, and {} stays "
                    "blank without its own; "
                    "choose another module, or give lcdsim run a driver for it",
                    corner.module.name));
  }
  if (has_backpack(corner.bus) && corner.bus != Bus::Pcf8574) {
    throw Error(fmt::format(
        "--bus: the master cannot drive the {}, only a PCF8574 backpack; give --bus pcf8574",
        info(corner.bus).backpack));
  }
  const BackpackPins usual;
  const BackpackPins& pins = setup.backpack;
  if (std::tie(pins.rs, pins.rw, pins.e, pins.db) !=
      std::tie(usual.rs, usual.rw, usual.e, usual.db)) {
    throw Error("--backpack-pins: the master drives only the usual backpack; leave the flag out");
  }
  const Datasheet& sheet = datasheet_of(corner.module);
  const bool low_supply = corner.vdd < 4.5;

  MasterParameters parameters = waits(sheet, corner, low_supply);
  parameters["ClockHz"] = static_cast<std::uint32_t>((clock.in_millihertz() + 999) / 1000);
  parameters["Poll"] = poll ? 1 : 0;
  parameters["TwoLines"] = corner.module.has_second_line() ? 1 : 0;
  if (is_i2c(corner.bus)) {
    parameters["I2cAddress"] = i2c_address(setup);
    parameters.merge(i2c_times(corner.bus == Bus::I2c && &sheet == &kRw1063));
  } else {
    parameters.merge(corner.bus == Bus::Spi ? spi_times(sheet) : parallel_times(sheet, low_supply));
  }
  return parameters;
}

void set_times(MasterParameters& master, const MasterParameters& times) {
  std::vector<std::string> names;
  for (const auto& [name, value] : master) {
    if (ends_with(name, "Ns")) names.push_back(name);
  }
  for (const auto& [name, ns] : times) {
    if (std::find(names.begin(), names.end(), name) == names.end()) {
      throw Error(fmt::format("-G: {} is not one of the master's times on this bus: {}",
                              in_quotes(name), join(names, ", ")));
    }
    master[name] = ns;
  }
}

}  // namespace lcdsim
