#include <gmock/gmock.h>

#include "tests/sim/replay/i2c_script.h"

/// Serial buses as a logic analyser at 8 MHz sees them, the module's acknowledges included.
namespace lcdsim::test {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

Checked check_at_8mhz(Trace& bus) {
  return check(bus.csv(Frequency::hertz(8'000'000)), {"--sample-rate", "8MHz"});
}

/// As LiquidCrystal_I2C sends it: P0 is RS, P2 is E and P3 the backlight.
void backpack_nibble(Trace& bus, int nibble, bool rs, bool settles_first = true) {
  const int outputs = nibble << 4 | 0x08 | (rs ? 1 : 0);
  if (settles_first) i2c_write(bus, 0x27, {outputs});
  i2c_write(bus, 0x27, {outputs | 0x04});
  i2c_write(bus, 0x27, {outputs});
}

void backpack_send(Trace& bus, std::string_view bytes, bool rs, bool settles_first = true) {
  for (const char byte : bytes) {
    backpack_nibble(bus, (byte >> 4) & 0xF, rs, settles_first);
    backpack_nibble(bus, byte & 0xF, rs, settles_first);
  }
}

TEST(SerialCapture, ABackpackIsJoinedBetweenTwoNibbles) {
  Trace bus(Bus::Pcf8574);
  backpack_nibble(bus, 0x5, true);
  backpack_send(bus, "\xC0", false);
  backpack_send(bus, "world", true);
  const Checked checked = check_at_8mhz(bus);
  EXPECT_EQ(checked.status, 0) << checked.text;
  EXPECT_THAT(checked.screen, ElementsAre("", "world"));
  EXPECT_THAT(checked.text, HasSubstr("between two nibbles"));
}

TEST(SerialCapture, RsMovingInTheBackpackByteThatRaisesEFailsAtAnyRate) {
  Trace bus(Bus::Pcf8574);
  backpack_send(bus, "\x80", false);
  backpack_send(bus, "Hello", true, false);
  const Checked checked = check_at_8mhz(bus);
  EXPECT_THAT(checked.findings, ElementsAre("error[addr-setup]")) << checked.text;
  EXPECT_THAT(checked.screen, ElementsAre("Hello", ""));
}

TEST(SerialCapture, TheModulesOwnI2cIsToldFromABackpackAndFromOtherChips) {
  Trace bus(Bus::I2c);
  i2c_write(bus, 0x68, {0x00, 0x12});
  i2c_write(bus, 0x3C, {0x00, 0x38, 0x0C, 0x01});
  bus.wait(2ms);
  i2c_write(bus, 0x3C, {0x80, 0xC0, 0x40, 'H', 'i'});
  const Checked checked = check_at_8mhz(bus);
  EXPECT_EQ(checked.status, 0) << checked.text;
  EXPECT_THAT(checked.screen, ElementsAre("", "Hi"));
}

TEST(SerialCapture, AnAddressThatNobodyAcknowledgedFails) {
  Trace bus(Bus::I2c);
  for (int attempt = 0; attempt < 3; ++attempt) i2c_write(bus, 0x27, {}, false);
  const Checked checked = check_at_8mhz(bus);
  EXPECT_THAT(checked.findings, ElementsAre("error[i2c-ack]")) << checked.text;
  EXPECT_THAT(checked.text, HasSubstr("address 0x27"));
  EXPECT_THAT(checked.text, HasSubstr("strapped to another"));
}

TEST(SerialCapture, SpiIsJoinedInMidStream) {
  Trace bus(Bus::Spi);
  bus.set(Pin::Csb, true).set(Pin::Scl, true).set(Pin::Sda, false).wait(10us);
  for (const int byte : std::initializer_list<int>{0xC0, 'H', 'i'}) {
    bus.set(Pin::Rs, byte != 0xC0).wait(2us).set(Pin::Csb, false).wait(2us);
    for (int bit = 7; bit >= 0; --bit) {
      bus.set(Pin::Scl, false).set(Pin::Sda, ((byte >> bit) & 1) != 0).wait(2us);
      bus.set(Pin::Scl, true).wait(2us);
    }
    bus.set(Pin::Csb, true).wait(50us);
  }
  const Checked checked = check_at_8mhz(bus);
  EXPECT_EQ(checked.status, 0) << checked.text;
  EXPECT_THAT(checked.screen, ElementsAre("", "Hi"));
}

}  // namespace
}  // namespace lcdsim::test
