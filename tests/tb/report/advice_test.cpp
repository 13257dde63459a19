#include "tb/report/advice.h"

#include <gmock/gmock.h>

#include <functional>

#include "models/base/text.h"
#include "tests/support/serial_master.h"
#include "tests/tb/report/scenes.h"

namespace lcdsim::test {
namespace {

constexpr Time kClock = 20ns;

/// A master with one fault, and the change that the advice asks for.
struct Fault {
  Rule rule;
  std::string change;  ///< As the advice words it, with N for the number of clocks.
  std::function<void(Bench&, Time more)> play;
  Bus bus = Bus::Parallel8;
  std::optional<Frequency> fosc = {};
};

Fault strobe_fault(Rule rule, const char* change, Strobe strobe, Time Strobe::*field) {
  return {rule, change, [=](Bench& bench, Time more) {
            bench.initialise().strobe = strobe;
            bench.strobe.*field += more;
            bench.send(Access::ReadStatus).send(Access::ReadStatus).text("AB");
          }};
}

Fault wait_fault(const char* change, std::uint8_t before, Access access, std::uint8_t byte,
                 Time wait) {
  return {Rule::Busy, change, [=](Bench& bench, Time more) {
            bench.initialise().command(before).send(access, byte).wait(wait + more).text("A");
          }};
}

std::vector<Fault> parallel_faults() {
  const auto hold = [](Pin pin) {
    return [pin](Bench& bench, Time more) {
      bench.initialise().strobe.low = more;
      bench.send(Access::WriteData, 0xFF).set(pin, false).wait(1ms);
    };
  };
  Fault slow = wait_fault("wait N longer after each byte", 0x80, Access::WriteData, 'A', 40us);
  slow.fosc = Frequency::hertz(190'000);
  return {
      strobe_fault(Rule::EHigh, "hold lcd_e high N longer", {1us, 100ns, 1us, 2us}, &Strobe::high),
      strobe_fault(Rule::ELow, "keep lcd_e low N longer", {60ns, 1us, 1us, 20ns}, &Strobe::low),
      strobe_fault(Rule::ECycle, "keep lcd_e low N longer", {60ns, 240ns, 100ns, 180ns},
                   &Strobe::low),
      strobe_fault(Rule::AddrSetup, "drive lcd_rs and lcd_rw N earlier", {0ns},
                   &Strobe::addr_setup),
      strobe_fault(Rule::DataSetup, "drive lcd_db N earlier", {1us, 1us, 20ns},
                   &Strobe::data_setup),
      {Rule::AddrHold, "hold lcd_rs N longer after lcd_e falls", hold(Pin::Rs)},
      {Rule::DataHold, "hold lcd_db N longer after lcd_e falls", hold(Pin::Db3)},
      wait_fault("wait N longer between bytes", 0x80, Access::WriteData, 'A', 10us),
      wait_fault("wait N longer after it", 0x80, Access::WriteInstruction, 0x01, 50us),
      wait_fault("wait N longer after each", 0x40, Access::WriteData, 0x1F, 0us),
      slow,
      {Rule::PowerOn, "wait N longer before the first write",
       [](Bench& bench, Time more) { bench.wait(15ms + more).command(0x38).command(0x0C); }},
      {Rule::BusyGuard, "wait N longer before writing", [](Bench& bench, Time more) {
         bench.initialise().strobe = {60ns, 240ns, 100ns, 200ns};
         bench.send(Access::WriteData, 'A')
             .wait(43us)
             .send(Access::ReadStatus)
             .wait(more)
             .text("B");
       }}};
}

Fault i2c_fault(Rule rule, const char* change, Time I2cTimes::*field, Time value,
                I2cTimes times = {}) {
  return {rule, change,
          [=](Bench& bench, Time more) {
            I2cMaster master(bench);
            bench.wait(50ms);
            master.times = times;
            master.times.*field = value + more;
            master.start().write(0x4E);
            master.start().write(0x4E);
            master.stop().send(0x27, {0x00});
          },
          Bus::Pcf8574};
}

Fault spi_fault(Rule rule, const char* change, Time SpiTimes::*field) {
  return {rule, change,
          [=](Bench& bench, Time more) {
            SpiTimes times;
            times.data_setup = 1ns;
            times.*field = 1ns + more;
            spi_write(bench.set(Pin::Csb, true).set(Pin::Scl, true).wait(50ms), false, 0x3A, times);
            bench.wait(1ms);
          },
          Bus::Spi};
}

std::vector<Fault> serial_faults() {
  return {i2c_fault(Rule::I2cLow, "keep SCL low N longer", &I2cTimes::low, 4us),
          i2c_fault(Rule::I2cHigh, "keep SCL high N longer", &I2cTimes::high, 3us),
          i2c_fault(Rule::I2cPeriod, "make each SCL period N longer", &I2cTimes::high, 4us, {5us}),
          i2c_fault(Rule::I2cDataSetup, "drive SDA N earlier", &I2cTimes::data_setup, 100ns),
          i2c_fault(Rule::I2cStartHold, "keep SCL high N longer", &I2cTimes::start_hold, 1us),
          i2c_fault(Rule::I2cStartSetup, "pull SDA low N later", &I2cTimes::start_setup, 1us),
          i2c_fault(Rule::I2cStopSetup, "release SDA N later", &I2cTimes::stop_setup, 1us),
          i2c_fault(Rule::I2cBusFree, "wait N longer between a stop", &I2cTimes::bus_free, 1us),
          spi_fault(Rule::SpiHigh, "keep SCL high N longer", &SpiTimes::high),
          spi_fault(Rule::SpiDataSetup, "drive SDA N earlier", &SpiTimes::data_setup)};
}

/// The advice for the fault's rule; empty if that has no finding.
std::string advice_after(const Fault& fault, Time more) {
  Bench bench(setup_for(fault.bus == Bus::Spi ? "WH1602B" : "WC1602A", fault.bus, {}, fault.fosc));
  fault.play(bench, more);
  const Result result = finish_as(bench);
  for (const Finding& finding : result.findings) {
    if (finding.first.rule == fault.rule) return advice(finding, result);
  }
  return {};
}

int clocks_asked(const std::string& text) {
  const std::size_t unit = text.find(" clock");
  return unit == std::string::npos ? 0 : std::stoi(text.substr(text.rfind(' ', unit - 1)));
}

void expect_cure_is_just_enough(const Fault& fault) {
  const std::string text = advice_after(fault, {});
  SCOPED_TRACE(std::string(info(fault.rule).id) + ": " + text);
  const int clocks = clocks_asked(text);
  ASSERT_GT(clocks, 0);
  std::string change = fault.change;
  change.replace(change.find('N'), 1, counted(static_cast<std::uint64_t>(clocks), "clock"));
  EXPECT_THAT(text, testing::AllOf(testing::HasSubstr(change), testing::EndsWith("(50 MHz)")));
  EXPECT_EQ(advice_after(fault, clocks * kClock), "");
  EXPECT_NE(advice_after(fault, (clocks - 1) * kClock), "");
}

TEST(Advice, AppliedOnTheParallelBusCuresItsFindingAndAClockLessDoesNot) {
  for (const Fault& fault : parallel_faults()) expect_cure_is_just_enough(fault);
}

TEST(Advice, AppliedOnASerialBusCuresItsFindingAndAClockLessDoesNot) {
  for (const Fault& fault : serial_faults()) expect_cure_is_just_enough(fault);
}

TEST(Advice, CuresTheWorstRepeatAndNotJustTheFirst) {
  expect_cure_is_just_enough({Rule::EHigh, "hold lcd_e high N longer", [](Bench& bench, Time more) {
                                bench.initialise().strobe.high = 220ns + more;
                                bench.text("A").strobe.high = 100ns + more;
                                bench.text("B");
                              }});
}

TEST(Advice, IsInTimeWithNoClockAndAllowsForASamplePeriod) {
  Result result = late_data();
  result.subject = {};
  EXPECT_EQ(advice(result.findings.at(0), result),
            "drive DB 20 ns earlier, or hold E high 20 ns longer");
  result.setup.sample_rate = Frequency::hertz(100'000'000);
  EXPECT_EQ(advice(result.findings.at(0), result),
            "drive DB 30 ns earlier, or hold E high 30 ns longer");
}

TEST(Advice, BehindABackpackIsInBytes) {
  const auto with_own_byte = [](bool own_byte) {
    Bench bench("WC1602A", Bus::Pcf8574);
    I2cMaster master(bench);
    master.initialise_backpack();
    if (own_byte) master.send(0x27, {0x41});
    master.send(0x27, {0x45, 0x41, 0x15, 0x11});
    return bench.finish();
  };
  const Result result = with_own_byte(false);
  EXPECT_EQ(advice(result.findings.at(0), result),
            "set RS in a byte of its own, before the byte that raises E");
  EXPECT_EQ(with_own_byte(true).verdict, Verdict::Pass);
}

TEST(Advice, ExistsForEveryRuleAndCause) {
  Result result = late_data();
  Finding& finding = result.findings.at(0);
  for (const RuleInfo& rule : all_rules()) {
    for (int cause = 0; cause <= static_cast<int>(Cause::NoAnswer); ++cause) {
      finding.first.rule = finding.worst.rule = rule.rule;
      finding.first.cause = static_cast<Cause>(cause);
      EXPECT_THAT(advice(finding, result), testing::MatchesRegex("[^{}]{10,}[^.]"));
    }
  }
}

}  // namespace
}  // namespace lcdsim::test
