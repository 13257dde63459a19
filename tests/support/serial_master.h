#pragma once

#include <initializer_list>

#include "tests/support/master.h"

namespace lcdsim::test {

/// The times of an I2C master. The defaults meet standard mode with room to spare.
struct I2cTimes {
  Time low = 8us;
  Time high = 8us;
  Time data_setup = 1us;
  Time start_hold = 8us;
  Time start_setup = 8us;
  Time stop_setup = 8us;
  Time bus_free = 8us;
};

/// An open-drain I2C master on a bench. Between calls SCL is high.
class I2cMaster {
 public:
  explicit I2cMaster(Bench& bench, Time power_on_wait = 50ms);

  /// A start, or a repeated start if there has been no stop.
  I2cMaster& start();
  I2cMaster& stop();
  /// One clock with SDA at `level`. Returns the wire as SCL rose.
  bool bit(Logic level);
  /// Returns whether the byte was acknowledged.
  bool write(std::uint8_t byte, Logic during_acknowledge = Logic::Z);
  std::uint8_t read(bool acknowledge);
  /// A whole write transaction, and then a wait that is long enough for any short instruction.
  I2cMaster& send(std::uint8_t address, std::initializer_list<int> bytes);

  /// Through a backpack at 0x27 with the usual wiring.
  I2cMaster& nibble(bool rs, int high_four);
  I2cMaster& byte(bool rs, int value);
  I2cMaster& initialise_backpack();

  I2cTimes times;

 private:
  Bench* bench_;
  Time high_left_{};  ///< What the next fall of SCL has to wait.
  bool started_ = false;
};

/// The times of an SPI master. The defaults are legal.
struct SpiTimes {
  Time low = 500ns;
  Time high = 500ns;
  Time data_setup = 400ns;
  Time cs_to_clock = 500ns;  ///< From CSB's fall to SCL's first fall.
  Time cs_hold = 500ns;
};

/// Sends the top `bits` of a byte in SPI mode 3, with its own select. Leaves CSB just risen.
void spi_write(Master& master, bool rs, int byte, const SpiTimes& times = {}, int bits = 8);

}  // namespace lcdsim::test
