// What lcdsim and the program lcdsim-avr say to each other on a socket, in turns.
//
//   lcdsim      Start, the flash, the EEPROM
//   lcdsim      Request, its Inputs     \ again and again,
//   lcdsim-avr  Reply, its Events       / until lcdsim closes the socket
//
// The chip runs ahead of lcdsim for as long as nothing that the LCD does can matter to it, so a
// driver that only writes costs one exchange for thousands of edges. It waits when it reads a
// watched pin in a cycle for which the inputs are not settled.
#pragma once

#include <array>
#include <cstdint>
#include <limits>

namespace lcdsim::avr {

/// Cycle n begins n periods after power-up. A pin changes as a cycle begins.
using Cycle = std::uint64_t;
constexpr Cycle kNever = std::numeric_limits<Cycle>::max();

/// A byte's address in the flash.
using Address = std::uint32_t;

/// Ports A to L, by letter.
constexpr std::size_t kPortCount = 12;
using PortMasks = std::array<std::uint8_t, kPortCount>;

struct PortPin {
  std::uint8_t port = 0;
  std::uint8_t bit = 0;

  constexpr std::uint8_t mask() const { return static_cast<std::uint8_t>(1U << bit); }
};

/// The socket's number in lcdsim-avr.
constexpr int kSocket = 3;
/// Changes with anything in this file.
constexpr std::uint32_t kProtocolVersion = 1;

struct Start {
  std::uint32_t version = kProtocolVersion;
  std::array<char, 16> chip{};
  std::uint32_t hertz = 0;
  std::uint32_t flash_size = 0;
  std::uint32_t eeprom_size = 0;
  std::uint32_t seed = 0;  ///< Unless 0, the registers and the RAM start at random values.
  bool skips_loops = true;
  bool follows_calls = false;  ///< It sends Caller events, and runs a little slower.
};

/// What the chip hears on a pin that it does not drive, for reads in cycle `from` and later.
struct Input {
  Cycle from = 0;
  PortPin pin;
  bool high = false;
};

struct Request {
  /// No input is still to come for this cycle or an earlier one, unless a watched pin changes.
  Cycle settled = 0;
  PortMasks watched{};
  std::uint32_t inputs = 0;
};

struct Event {
  enum class Kind : std::uint8_t {
    Caller,  ///< `code` is a call that led to the next event of another kind, the outermost first.
    Pins,    ///< `port` is now at `ones` and `unknown`, as in a SignalValue.
    Serial,  ///< The UART was given the byte `value`.

    // What the user should know.
    UsedTwi,
    UsedSpi,
    UsedUsi,
    DividedClock,  ///< CLKPR was set to divide by `value`.
    WatchdogReset,
    WatchdogWakeUp,  ///< A reset by the watchdog while the chip slept.

    // Crashes. Nothing follows.
    BadOpcode,
    BadAddress,
    StackOverflow,
    LeftProgram,
    NoHandler,  ///< For the interrupt `value`.
  };

  Kind kind = Kind::Pins;
  std::uint8_t port = 0;
  std::uint8_t ones = 0;
  std::uint8_t unknown = 0;
  std::uint32_t value = 0;
  Address code = 0;  ///< The instruction that caused it.
  Cycle cycle = 0;
};

struct Reply {
  Cycle reached = 0;     ///< All events up to this cycle's have been sent.
  bool at_rest = false;  ///< No event will follow unless an input changes.
  std::uint32_t events = 0;
};

}  // namespace lcdsim::avr
