// I2C transactions as a probe sees them, the target's acknowledges and answers included.
#pragma once

#include <vector>

#include "tests/sim/replay/trace.h"

namespace lcdsim::test {

/// One transaction at 83 kHz; `bytes` begin with the address byte. The master ends a read by not
/// acknowledging.
inline void i2c_frame(Trace& bus, const std::vector<int>& bytes, bool acknowledged = true) {
  bus.set(Pin::Scl, true).set(Pin::Sda, true).wait(50us).set(Pin::Sda, false).wait(6us);
  const auto clock = [&bus](bool level) {
    bus.set(Pin::Scl, false).wait(1us).set(Pin::Sda, level).wait(5us).set(Pin::Scl, true).wait(6us);
  };
  for (const int& byte : bytes) {
    for (int bit = 7; bit >= 0; --bit) clock(((byte >> bit) & 1) != 0);
    const bool ends_read = (bytes.front() & 1) != 0 && &byte == &bytes.back();
    clock(!acknowledged || ends_read);
  }
  clock(false);
  bus.set(Pin::Sda, true).wait(10us);
}

inline void i2c_write(Trace& bus, int address, std::vector<int> bytes, bool acknowledged = true) {
  bytes.insert(bytes.begin(), address << 1);
  i2c_frame(bus, bytes, acknowledged);
}

}  // namespace lcdsim::test
