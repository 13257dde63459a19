// What a module tells its listeners: pins, steps of a serial protocol, and transfers.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include <lcdsim/pins.h>
#include <lcdsim/units.h>

#include "models/controller/controller.h"

namespace lcdsim {

/// What one fall of E took from the bus. On a serial bus it is a whole byte.
struct Pulse {
  Time time{};
  Access access = Access::WriteInstruction;
  std::uint8_t db = 0;  ///< DB7..DB0.

  /// Whether it is the 3 with which the initialisation by instruction wakes a controller.
  bool is_wake_up() const { return access == Access::WriteInstruction && db >> 4 == 3; }
};

/// One whole byte to or from a controller.
struct Transfer {
  Time start{};  ///< The E fall of its first half; `time` if it came whole.
  Time time{};   ///< The E fall, or serial clock edge, that completed it.
  int controller = 0;
  Access access = Access::WriteInstruction;
  std::uint8_t byte = 0;  ///< For a read, what the model returned.
  Registers before;       ///< The controller as the byte found it.
  Time busy_since{};      ///< When the controller began its previous instruction,
  Time ready_at{};        ///< and when that is done.
  bool in_nibbles = false;
  std::optional<Access> first_half;            ///< What the first half selected, if that was seen.
  std::array<std::uint8_t, 2> db_of_halves{};  ///< All of DB7..DB0, in each of its two pulses.
  bool dropped = false;                        ///< Lost because it came early.
  /// For a read in a recording: what the bus held, if no bit was X or Z.
  std::optional<std::uint8_t> recorded;
  std::uint8_t comparable = 0;  ///< The bits of `recorded` that the model is sure of.

  Operation operation() const { return decode(access, byte, before.extended); }
  std::vector<Pulse> pulses() const;
};

/// A step of the I2C or SPI protocol, as the module's port sees it.
struct SerialEvent {
  enum class Kind : std::uint8_t {
    Start,       ///< An I2C start or repeated start; CSB falling.
    Stop,        ///< An I2C stop; CSB rising.
    DataChange,  ///< SDA moved, and that was neither of those.
    Rise,        ///< Of SCL, between a start and a stop.
    Fall,
    Address,   ///< An I2C address byte, R/W bit included, just before its acknowledge's Rise.
    Byte,      ///< Any other byte to the module, after the Rise that completes it.
    ByteRead,  ///< A byte from the module, as it was on SDA.
  };

  Time time{};
  Kind kind = Kind::Start;
  /// Rise: which bit of the byte, from 0; 8 is the acknowledge. Start, Stop: bits left unfinished.
  int bit = 0;
  std::uint8_t byte = 0;       ///< For a Rise at a shift register, the bit.
  bool ours = false;           ///< Address: it is the module's.
  bool module_drives = false;  ///< Rise: the bit is the module's. Address: it acknowledges.
};

/// Hears what happens at a module, in order of time. At one instant on_pins() comes first, while
/// the controllers are still as they were.
class LcdListener {
 public:
  virtual ~LcdListener() = default;

  /// The pins after the board's delays, with a backpack's outputs. The first call gives initial
  /// values, and there is at most one call for an instant.
  virtual void on_pins(Time /*time*/, const Pins& /*pins*/) {}
  /// A recording has skipped some time. The next pins are initial values again.
  virtual void on_gap() {}
  virtual void on_drive(Time /*time*/, const Drive& /*drive*/) {}
  /// A backpack has switched the backlight.
  virtual void on_backlight(Time /*time*/) {}
  virtual void on_serial(const SerialEvent& /*event*/) {}
  /// The controller has already carried it out.
  virtual void on_transfer(const Transfer& /*transfer*/) {}
};

}  // namespace lcdsim
