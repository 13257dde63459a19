#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

#include "models/base/pin_names.h"
#include "sim/source/signal.h"

namespace lcdsim {

using Signals = std::vector<Signal>;

/// One bit of one signal.
struct Wire {
  std::size_t signal = 0;  ///< Its place among the Signals.
  int offset = 0;          ///< From the rightmost bit, whatever the declared range.

  bool operator==(Wire other) const { return signal == other.signal && offset == other.offset; }
  bool operator!=(Wire other) const { return !(*this == other); }
  bool operator<(Wire other) const {
    return std::tie(signal, offset) < std::tie(other.signal, other.offset);
  }
};
/// A vector's bits, the rightmost first.
using Wires = std::vector<Wire>;

/// What stands behind one pin: a single wire, or the parts of a pad that the design leaves out.
struct Connection {
  std::optional<Wire> out = {};     ///< Without it, the pin is pulled low while it is enabled.
  std::optional<Wire> enable = {};  ///< Whether the master drives the pin.
  std::optional<Wire> in = {};      ///< Where the master hears the pin, if that is not `out`.
  bool enable_low = false;          ///< The enable is active low.

  bool wired() const { return out || enable; }
  /// The wire that stands for a wired pin in a message.
  Wire main() const { return out ? *out : enable.value_or(Wire{}); }

  bool operator==(const Connection& other) const {
    return out == other.out && enable == other.enable && in == other.in;
  }
};

/// Which signal is which pin of the module.
struct Wiring {
  Bus bus = Bus::Parallel8;
  std::array<Connection, kPinCount> pins;

  Connection& operator[](Pin pin) { return pins.at(static_cast<std::size_t>(pin)); }
  const Connection& operator[](Pin pin) const { return pins.at(static_cast<std::size_t>(pin)); }

  /// Every wire that has a part in it.
  Wires wires() const;
};

constexpr std::array<Pin, kPinCount> kEveryPin = {Pin::Db0, Pin::Db1, Pin::Db2, Pin::Db3, Pin::Db4,
                                                  Pin::Db5, Pin::Db6, Pin::Db7, Pin::Rs,  Pin::Rw,
                                                  Pin::E,   Pin::E2,  Pin::Scl, Pin::Sda, Pin::Csb};

constexpr Pin db_pin(int line) { return static_cast<Pin>(line); }

/// SignalValue holds no more of a signal than this.
constexpr int kReadableBits = 64;

Wires wires_of(std::size_t signal, const Signals& signals);

/// The user's name for each wired pin, as Subject::pin_names has them.
std::array<std::string, kPinCount> wired_names(const Wiring& wiring, const Signals& signals);

}  // namespace lcdsim
