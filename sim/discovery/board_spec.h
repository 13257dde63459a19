// The board around a design, by name: which signal is which pin, and what drives the inputs.
// The user gives any part of it, and discovery chooses the rest.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include <lcdsim/pins.h>
#include <lcdsim/units.h>

namespace lcdsim {

/// Which part of a pin's pad a signal is.
enum class PadPart : std::uint8_t { Value, Enable, EnableLow, Input };
constexpr std::array<PadPart, 4> kPadParts = {PadPart::Value, PadPart::Enable, PadPart::EnableLow,
                                              PadPart::Input};

// In each of these, a name is `port`, `port[3]`, `port[11:8]` or a dotted path. `origin` says where
// the user gave it, and goes before any error about it: "lcdsim.toml:3: --pin: ".

struct PinSpec {
  PinMask pins = 0;  ///< One pin, or all eight of DB. Four wires then go to DB7..DB4.
  PadPart part = PadPart::Value;
  std::string signal;  ///< kNoSignal if the pin is tied low.
  std::string origin = {};
};
constexpr const char* kNoSignal = "none";

struct ClockSpec {
  std::string port;  ///< Empty if it is to be found.
  Frequency frequency;
  std::string origin = {};
};

struct ResetSpec {
  std::string port;
  bool active_high = false;
  std::string origin = {};
};

struct DriveSpec {
  std::string port;
  std::vector<bool> value;  ///< Its lowest bit first.
  Time at{};
  std::string origin = {};
};

struct BoardSpec {
  std::vector<ClockSpec> clocks = {};
  std::vector<ResetSpec> resets = {};
  std::vector<DriveSpec> drives = {};
  std::vector<PinSpec> pins = {};
};

/// The role that names a part of some pins: "e", "db_oe".
std::string role_name(PinMask pins, PadPart part);

/// The dotted paths that the pins name, without their slices: what a design must make readable.
std::vector<std::string> tapped_paths(const BoardSpec& board);

}  // namespace lcdsim
