// The module's pins and buses, and their levels in four states.
#pragma once

#include <cstdint>

namespace lcdsim {

/// How the module is wired to its master.
enum class Bus : std::uint8_t {
  Parallel8,
  Parallel4,  ///< DB7..DB4 alone; DB3..DB0 read as 1.
  I2c,        ///< The controller's own I2C target.
  Spi,
  Pcf8574,   ///< An I2C backpack before the parallel pins.
  Mcp23008,  ///< Likewise, with registers.
  Mcp23017,
  Hc595,  ///< A 74HC595 before the parallel pins: SCL shifts SDA in, and CSB is its latch clock.
};

enum class Logic : std::uint8_t { Low, High, Z, X };

constexpr Logic to_logic(bool level) { return level ? Logic::High : Logic::Low; }

enum class Pin : std::uint8_t {
  Db0,
  Db1,
  Db2,
  Db3,
  Db4,
  Db5,
  Db6,
  Db7,
  Rs,
  Rw,
  E,
  E2,
  Scl,
  Sda,
  Csb
};

/// A set of pins, one bit each in the order of Pin: DB7..DB0 are the low byte.
using PinMask = std::uint16_t;

constexpr PinMask mask_of(Pin pin) { return static_cast<PinMask>(1U << static_cast<int>(pin)); }

/// The level of every pin. At first nothing is wired: R/W, E2 and CSB are tied low, and the
/// others float.
class Pins {
 public:
  constexpr Logic operator[](Pin pin) const {
    const bool one = (ones_ & mask_of(pin)) != 0;
    if ((unknown_ & mask_of(pin)) == 0) return to_logic(one);
    return one ? Logic::X : Logic::Z;
  }

  constexpr Pins& set(Pin pin, Logic level) {
    return assign(mask_of(pin), level == Logic::High || level == Logic::X ? mask_of(pin) : 0,
                  level == Logic::Z || level == Logic::X ? mask_of(pin) : 0);
  }
  constexpr Pins& set(Pin pin, bool level) { return set(pin, to_logic(level)); }

  /// Puts `value` on the lines of DB7..DB0 that are in `driven`, and lets the others float.
  constexpr Pins& set_db(std::uint8_t value, std::uint8_t driven = 0xFF) {
    return assign(0xFF, value & driven, static_cast<std::uint8_t>(~driven));
  }

  /// Takes the levels of `which` from `other`.
  constexpr Pins& copy(const Pins& other, PinMask which) {
    return assign(which, other.ones_, other.unknown_);
  }

  /// The pins that are at `level`.
  constexpr PinMask at(Logic level) const {
    const bool one = level == Logic::High || level == Logic::X;
    const bool unknown = level == Logic::Z || level == Logic::X;
    return static_cast<PinMask>((one ? ones_ : ~ones_) & (unknown ? unknown_ : ~unknown_) & kAll);
  }

  /// The pins whose level differs in `other`.
  constexpr PinMask differences(const Pins& other) const {
    return static_cast<PinMask>((ones_ ^ other.ones_) | (unknown_ ^ other.unknown_));
  }

  constexpr bool operator==(const Pins& other) const { return differences(other) == 0; }
  constexpr bool operator!=(const Pins& other) const { return differences(other) != 0; }

 private:
  static constexpr PinMask kAll = 0x7FFF;

  constexpr Pins& assign(unsigned which, unsigned ones, unsigned unknown) {
    ones_ = static_cast<PinMask>((ones_ & ~which) | (ones & which));
    unknown_ = static_cast<PinMask>((unknown_ & ~which) | (unknown & which));
    return *this;
  }

  PinMask ones_ = 0;
  PinMask unknown_ = kAll & ~(mask_of(Pin::Rw) | mask_of(Pin::E2) | mask_of(Pin::Csb));
};

/// What the module puts on the bus.
struct Drive {
  /// What a master that samples DB now gets. It is wrong on purpose until the read delay has
  /// passed and again after the read hold.
  std::uint8_t db = 0xFF;
  std::uint8_t db_driven = 0;  ///< The lines of DB7..DB0 that the module drives.
  bool sda_low = false;        ///< The module pulls SDA low.
};

}  // namespace lcdsim
