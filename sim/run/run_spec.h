// All that there is to say about one run. Flags become a RunSpec once, discovery completes it,
// sign-off varies it and the demo makes one.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "models/lcd_setup.h"
#include "sim/discovery/discovery.h"
#include "sim/hdl/engine_choice.h"
#include "sim/hdl/sources.h"
#include "sim/output/output_spec.h"
#include "tb/criteria.h"

namespace lcdsim {

/// How a master that has just been reset finds a module that kept its power.
enum class WarmState : std::uint8_t { EightBit, FourBit, BetweenNibbles, Clearing };
/// In the order of WarmState.
std::vector<std::string> warm_state_names();

/// When the module's supply came up.
struct PowerOn {
  std::optional<Time> at;  ///< None: nobody knows.
};

/// The module and its circumstances. Whatever is left out is found, or has its default.
struct LcdSpec {
  std::optional<std::string> module;  ///< A built-in module or a module file.
  std::optional<std::string> rom;
  std::optional<Bus> bus;
  std::optional<double> vdd;
  std::optional<Frequency> fosc;
  std::optional<std::uint8_t> i2c_address;
  std::optional<BackpackPins> backpack;
  bool drop_when_busy = false;
  std::array<Time, kPinCount> delays{};  ///< From the master to each pin.
  std::optional<PowerOn> power_on;
  std::optional<WarmState> warm;    ///< It overrules `power_on`.
  std::optional<StartState> start;  ///< As a waveform of lcdsim's states it, but for the power.
};

struct RecordingSpec {
  std::string file;  ///< `-` is standard input.
  std::optional<Frequency> sample_rate;
};

struct RunSpec {
  Sources design;           ///< The source of the pins is either this
  RecordingSpec recording;  ///< or this.
  std::string mcu;          ///< The chip, if `design` is firmware that does not name it.
  BoardSpec board;
  std::optional<Time> duration;  ///< None: until the screen has settled.
  std::optional<int> seed;       ///< For the registers that nothing initialises.
  EngineChoice engine = EngineChoice::Auto;
  LcdSpec lcd;
  Criteria criteria;
  OutputSpec outputs;
  bool ignores_project_file = false;  ///< Its flags must shut out a file that would add to them.
};

/// The module on `bus`. The default is WC1602A, or WH1602B on its own serial buses. Throws Error.
LcdSetup setup_on(Bus bus, const LcdSpec& lcd);

/// The first bus that a module has: 8bit, unless it is a serial one. Throws Error.
Bus first_bus_of(const std::optional<std::string>& module);

/// What the spec leaves to discovery, and what it settles. Throws Error.
DiscoveryRequest discovery_request(const RunSpec& spec);

/// The spec with all that discovery chose, so that a run of it has nothing left to find.
RunSpec completed(RunSpec spec, const Discovery& found);
LcdSpec completed(LcdSpec lcd, const Wiring& found);

}  // namespace lcdsim
