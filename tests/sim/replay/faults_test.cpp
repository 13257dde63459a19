#include <gmock/gmock.h>

#include "tests/sim/replay/trace.h"

/// Faults that real drivers have. Each must come out as one finding that names its cause, from a
/// simulation and from a logic analyser alike.
namespace lcdsim::test {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

void expect_one_finding(Trace& driver, const std::string& rule, const std::string& cause,
                        std::vector<std::string> flags = {}) {
  const Checked simulated = check(driver.vcd(), flags);
  flags.insert(flags.end(), {"--sample-rate", "500MHz"});
  const Checked captured = check(driver.csv(Frequency::hertz(500'000'000)), flags);
  for (const Checked& checked : {simulated, captured}) {
    EXPECT_EQ(checked.status, 1) << checked.text;
    EXPECT_THAT(checked.findings, ElementsAre("error[" + rule + ']')) << checked.text;
    EXPECT_THAT(checked.text, HasSubstr(cause));
  }
}

class DriverFault : public testing::TestWithParam<Bus> {
 protected:
  Trace driver{GetParam()};
};

INSTANTIATE_TEST_SUITE_P(Check, DriverFault, testing::Values(Bus::Parallel8, Bus::Parallel4),
                         [](const auto& bus) { return "On" + std::string(bus_name(bus.param)); });

TEST_P(DriverFault, EIsTooShortOnceTheCompilerOptimises) {
  // The delay loop is gone: two clocks of a 16 MHz AVR set E and clear it, and six more pass
  // before the next nibble.
  driver.strobe = {125ns, 125ns, 250ns, 250ns};
  driver.initialise().text("Hello");
  expect_one_finding(driver, "e-high", "230 ns");
}

TEST_P(DriverFault, AFortyMicrosecondWaitFailsOnASlowOscillator) {
  driver.initialise();
  for (const char letter : {'H', 'e', 'l', 'l', 'o'}) {
    driver.send(Access::WriteData, static_cast<std::uint8_t>(letter)).wait(40us);
  }
  EXPECT_EQ(check(driver.vcd(), {"--module", "HD44780-16x2"}).status, 0);
  expect_one_finding(driver, "busy", "oscillator",
                     {"--module", "HD44780-16x2", "--fosc", "190kHz"});
}

TEST_P(DriverFault, TheFirstLetterIsLostAfterAClear) {
  driver.initialise().send(Access::WriteInstruction, 0x01).wait(1ms);
  for (const char letter : {'H', 'e', 'l', 'l', 'o'}) {
    driver.send(Access::WriteData, static_cast<std::uint8_t>(letter)).wait(1ms);
  }
  expect_one_finding(driver, "busy", "clear");
  EXPECT_THAT(check(driver.vcd(), {"--on-busy", "drop"}).screen, ElementsAre("ello", ""));
}

TEST_P(DriverFault, CgramIsLoadedWithNoWaits) {
  driver.initialise().send(Access::WriteInstruction, 0x40);
  for (const int row : {0x00, 0x0A, 0x1F, 0x1F, 0x0E, 0x04, 0x00, 0x00}) {
    driver.send(Access::WriteData, static_cast<std::uint8_t>(row));
  }
  driver.command(0x80).text("I ").data(0);
  expect_one_finding(driver, "busy", "CGRAM");
}

TEST_P(DriverFault, RwIsLeftHighAfterPolling) {
  driver.initialise();
  for (const char letter : {'H', 'e', 'l', 'l', 'o'}) {
    driver.read(Access::ReadStatus, 0x00).set(Pin::Rs, true);
    for (int shift = 0; shift < (driver.four_bit ? 8 : 4); shift += 4) {
      driver.set_db(static_cast<std::uint8_t>(letter << shift)).wait(1us);
      driver.set(Pin::E, true).wait(1us).set(Pin::E, false).wait(1us);
    }
    driver.wait(100us);
  }
  const Checked checked = check(driver.vcd());
  EXPECT_THAT(checked.findings, ElementsAre(testing::StartsWith("error"))) << checked.text;
  EXPECT_THAT(checked.text, HasSubstr("R/W"));
}

TEST_P(DriverFault, DataChangesInThePortWriteThatDropsE) {
  driver.before_fall = [this] { driver.set_db(0); };
  driver.initialise().text("Hello");
  expect_one_finding(driver, "data-hold", "10 ns");
  EXPECT_THAT(check(driver.vcd()).screen, ElementsAre("Hello", ""));
}

TEST_P(DriverFault, TheWholePortIsClearedToDropE) {
  driver.before_fall = [this] { driver.set_db(0).set(Pin::Rs, false); };
  driver.initialise().text("Hello");
  expect_one_finding(driver, "data-hold", "10 ns");
}

TEST(FourWireFault, AStrayPulseSlipsTheNibbles) {
  Trace driver(Bus::Parallel4);
  driver.initialise().text("Hello").pulse(Access::WriteData, 0xF0).wait(100us);
  driver.text(", world").command(0xC0).text("second row");
  expect_one_finding(driver, "nibble", "nibble");
}

TEST(FourWireFault, TheSwitchToFourBitsLacksItsLoneNibble) {
  Trace driver(Bus::Parallel4);
  driver.wait(50ms);
  for (int wake_up = 0; wake_up < 3; ++wake_up)
    driver.pulse(Access::WriteInstruction, 0x30).wait(5ms);
  driver.command(0x28).command(0x0C).command(0x01).command(0x06).text("Hello");
  expect_one_finding(driver, "nibble", "nibble");
}

TEST(FourWireFault, EightBitModeIsSelected) {
  Trace driver(Bus::Parallel4);
  driver.wait(50ms).command(0x38).command(0x0C).command(0x01).command(0x06).text("Hello");
  expect_one_finding(driver, "bus-width", "8-bit");
}

TEST(FourWireFault, EightBitModeIsSelectedAfterAProperWakeUp) {
  Trace driver(Bus::Parallel4);
  driver.initialise().command(0x38).command(0x0C).command(0x01).text("Hello");
  expect_one_finding(driver, "bus-width", "8-bit");
}

}  // namespace
}  // namespace lcdsim::test
