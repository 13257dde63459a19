// The demo's RTL with its parameters, as sources and wiring for a run.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "models/module/corner.h"
#include "sim/discovery/board_spec.h"
#include "sim/hdl/sources.h"

namespace lcdsim {

/// The default clock, at which the master can break every rule that it can break at all.
constexpr Frequency kDemoClock = Frequency::hertz(50'000'000);

/// Parameters of lcd_master_apb, by name.
using MasterParameters = std::map<std::string, std::uint32_t>;

/// The longest time that the demo gives one of them.
constexpr std::int64_t kLongestNs = 1'000'000'000;

/// Values for the master's REQUEST register, in the order that the MCU writes them.
using Requests = std::vector<std::uint16_t>;

/// A mistake between the master and its pads; embedded/lcd_demo_*_flaw.sv say what each field does.
struct Flaw {
  std::string name;
  std::int64_t clocks = 0;
  std::uint64_t sda_low = 0;
  std::uint64_t sda_high = 0;
  std::uint64_t scl_stuck = 0;
  int frame = 0;
};

/// The RTL that `lcdsim demo` simulates.
struct DemoBoard {
  Bus bus = Bus::Parallel8;
  int enables = 1;
  MasterParameters master;
  Requests requests;
  Flaw flaw;

  Sources sources() const;
  /// Its clock, its reset, and its wires to the module.
  BoardSpec wiring(Frequency clock) const;
};

}  // namespace lcdsim
