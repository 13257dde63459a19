// Which bit of which signal stands behind each pin of the module.
#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "models/base/pin_names.h"
#include "models/ports/backpack_pins.h"
#include "sim/discovery/board_spec.h"
#include "sim/source/signal.h"

namespace lcdsim {

using Signals = std::vector<Signal>;

/// SignalValue holds no more of a signal than this.
constexpr int kReadableBits = 64;

constexpr std::array<Pin, kPinCount> kEveryPin = {Pin::Db0, Pin::Db1, Pin::Db2, Pin::Db3, Pin::Db4,
                                                  Pin::Db5, Pin::Db6, Pin::Db7, Pin::Rs,  Pin::Rw,
                                                  Pin::E,   Pin::E2,  Pin::Scl, Pin::Sda, Pin::Csb};
std::vector<Pin> pins_in(PinMask mask);

/// One bit of one signal.
struct Wire {
  std::size_t signal = 0;  ///< Its place among the Signals.
  int offset = 0;          ///< From the rightmost bit, whatever the declared range.

  bool operator==(Wire other) const { return signal == other.signal && offset == other.offset; }
  bool operator!=(Wire other) const { return !(*this == other); }
};
/// A vector's bits, the rightmost first.
using Wires = std::vector<Wire>;
Wires wires_of(std::size_t signal, const Signals& signals);

/// What can stand behind one pin: a single wire, or the parts of a pad that the design leaves out.
struct Line {
  std::optional<Wire> out = {};     ///< Without it, the pin is pulled low while it is enabled.
  std::optional<Wire> enable = {};  ///< Whether the master drives the pin.
  std::optional<Wire> in = {};      ///< Where the master hears the pin, if that is not `out`.
  bool enable_low = false;          ///< The enable is active low.

  std::optional<Wire> part(PadPart part) const;
  void set(PadPart part, Wire wire);
  bool wired() const { return out || enable; }
  /// The wire that stands for a wired pin in a message.
  Wire main() const { return out ? *out : enable.value_or(Wire{}); }

  bool operator==(const Line& other) const {
    return out == other.out && enable == other.enable && in == other.in;
  }
};
using Lines = std::vector<Line>;
/// A plain line for each bit of a signal.
Lines lines_of(std::size_t signal, const Signals& signals);

struct Wiring {
  Bus bus = Bus::Parallel8;
  std::array<Line, kPinCount> pins;
  // What the traffic has shown of the far end of a serial bus.
  std::optional<BackpackPins> backpack = {};
  std::optional<std::uint8_t> i2c_address = {};
  bool shares_i2c = false;  ///< Another address that an LCD could have is called too.

  Line& operator[](Pin pin) { return pins.at(static_cast<std::size_t>(pin)); }
  const Line& operator[](Pin pin) const { return pins.at(static_cast<std::size_t>(pin)); }

  PinMask wired() const;
  /// The lines of those of `which` that are wired, in the order of Pin.
  Lines lines(PinMask which) const;
  /// Every wire that has a part in it.
  Wires wires() const;
};

/// The user's name for each wired pin, as Subject::pin_names has them.
std::array<std::string, kPinCount> wired_names(const Wiring& wiring, const Signals& signals);

}  // namespace lcdsim
