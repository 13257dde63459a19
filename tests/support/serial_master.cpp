#include "tests/support/serial_master.h"

namespace lcdsim::test {
namespace {

Logic open_drain(bool level) { return level ? Logic::Z : Logic::Low; }

}  // namespace

I2cMaster::I2cMaster(Bench& bench, Time power_on_wait) : bench_(&bench) {
  bench.wait(power_on_wait);
}

I2cMaster& I2cMaster::start() {
  if (started_) {
    bit(Logic::Z);
    bench_->wait(times.start_setup);
  }
  bench_->set(Pin::Sda, Logic::Low);
  high_left_ = times.start_hold;
  started_ = true;
  return *this;
}

I2cMaster& I2cMaster::stop() {
  bit(Logic::Low);
  bench_->wait(times.stop_setup).set(Pin::Sda, Logic::Z).wait(times.bus_free);
  started_ = false;
  return *this;
}

bool I2cMaster::bit(Logic level) {
  bench_->wait(high_left_).set(Pin::Scl, Logic::Low).wait(times.low - times.data_setup);
  bench_->set(Pin::Sda, level).wait(times.data_setup).set(Pin::Scl, Logic::Z);
  high_left_ = times.high;
  return level != Logic::Low && !bench_->lcd.drive().sda_low;
}

bool I2cMaster::write(std::uint8_t byte, Logic during_acknowledge) {
  for (int i = 7; i >= 0; --i) bit(open_drain((byte >> i & 1) != 0));
  return !bit(during_acknowledge);
}

std::uint8_t I2cMaster::read(bool acknowledge) {
  int value = 0;
  for (int i = 0; i < 8; ++i) value = value << 1 | (bit(Logic::Z) ? 1 : 0);
  bit(open_drain(!acknowledge));
  return static_cast<std::uint8_t>(value);
}

I2cMaster& I2cMaster::send(std::uint8_t address, std::initializer_list<int> bytes) {
  start().write(static_cast<std::uint8_t>(address << 1));
  for (const int value : bytes) write(static_cast<std::uint8_t>(value));
  stop();
  bench_->wait(100us);
  return *this;
}

I2cMaster& I2cMaster::nibble(bool rs, int high_four) {
  const int port = (high_four & 0xF0) | 0x08 | (rs ? 0x01 : 0);
  return send(0x27, {port, port | 0x04, port});
}

I2cMaster& I2cMaster::byte(bool rs, int value) { return nibble(rs, value).nibble(rs, value << 4); }

I2cMaster& I2cMaster::initialise_backpack() {
  for (const int value : {0x30, 0x30, 0x30, 0x20}) {
    nibble(false, value);
    bench_->wait(5ms);
  }
  return byte(false, 0x28).byte(false, 0x0C);
}

void spi_write(Master& master, bool rs, int byte, const SpiTimes& times, int bits) {
  master.set(Pin::Rs, rs).set(Pin::Csb, false).wait(times.cs_to_clock);
  for (int i = 0; i < bits; ++i) {
    master.set(Pin::Scl, false).wait(times.low - times.data_setup);
    master.set(Pin::Sda, (byte << i & 0x80) != 0).wait(times.data_setup);
    master.set(Pin::Scl, true).wait(i + 1 < bits ? times.high : times.cs_hold);
  }
  master.set(Pin::Csb, true);
}

}  // namespace lcdsim::test
