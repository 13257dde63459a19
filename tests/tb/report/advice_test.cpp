#include "tb/report/advice.h"

#include <gmock/gmock.h>

#include <algorithm>
#include <functional>
#include <set>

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

Fault warning(Fault short_wait) {
  short_wait.rule = Rule::SlowOscillator;
  return short_wait;
}

Fault wake_up_fault(const char* change, int short_one) {
  return {Rule::ResetFlow, change, [=](Bench& bench, Time more) {
            bench.wait(50ms);
            for (int index = 0; index < 3; ++index) {
              bench.pulse(Access::WriteInstruction, 0x30);
              bench.wait(index == short_one ? 70us + more : Time(5ms));
            }
            bench.command(0x0C).text("A");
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
      warning(wait_fault("wait N longer between bytes", 0x80, Access::WriteData, 'A', 45us)),
      warning(wait_fault("wait N longer after a clear", 0x80, Access::WriteInstruction, 0x01, 2ms)),
      wake_up_fault("wait N longer after the first wake-up", 0),
      wake_up_fault("wait N longer after the second wake-up", 1),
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

/// `ending` starts with SCL low before the last bit of a byte of ones, and is given the time at
/// fault.
Fault spi_edge_fault(Rule rule, const char* change,
                     const std::function<void(Master&, Time)>& ending) {
  return {rule, change,
          [=](Bench& bench, Time more) {
            bench.set(Pin::Csb, true).set(Pin::Scl, true).set(Pin::Sda, true).wait(50ms);
            bench.set(Pin::Csb, false);
            for (int edge = 0; edge < 15; ++edge) bench.wait(1us).set(Pin::Scl, edge % 2 == 1);
            ending(bench.wait(1us), 1ns + more);
            bench.wait(1ms);
          },
          Bus::Spi};
}

std::vector<Fault> spi_faults() {
  const auto held = [](Pin pin, bool level) {
    return
        [=](Master& master, Time time) { master.set(Pin::Scl, true).wait(time).set(pin, level); };
  };
  const auto deselect = [](Master& master) -> Master& {
    return master.set(Pin::Scl, true).wait(1us).set(Pin::Csb, true);
  };
  return {spi_fault(Rule::SpiHigh, "keep SCL high N longer", &SpiTimes::high),
          spi_fault(Rule::SpiLow, "keep SCL low N longer", &SpiTimes::low),
          spi_fault(Rule::SpiDataSetup, "drive SDA N earlier", &SpiTimes::data_setup),
          spi_fault(Rule::SpiCsHold, "raise CSB N later", &SpiTimes::cs_hold),
          {Rule::SpiPeriod, "make each SCL period N longer",
           [](Bench& bench, Time more) {
             bench.set(Pin::Csb, true).set(Pin::Scl, true).wait(50ms);
             spi_write(bench, false, 0x3A, {80ns + more, 80ns, 50ns});
           },
           Bus::Spi},
          spi_edge_fault(Rule::SpiDataHold, "hold SDA N longer", held(Pin::Sda, false)),
          spi_edge_fault(Rule::SpiRsHold, "hold lcd_rs N longer", held(Pin::Rs, true)),
          spi_edge_fault(Rule::SpiRsSetup, "drive lcd_rs N earlier",
                         [](Master& master, Time time) {
                           master.set(Pin::Rs, true).wait(time).set(Pin::Scl, true);
                         }),
          spi_edge_fault(
              Rule::SpiCsHigh, "keep CSB high N longer",
              [=](Master& master, Time time) { deselect(master).wait(time).set(Pin::Csb, false); }),
          spi_edge_fault(Rule::SpiCsSetup, "lower CSB N earlier", [=](Master& master, Time time) {
            deselect(master).wait(1us).set(Pin::Scl, false).wait(1us);
            master.set(Pin::Csb, false).wait(time).set(Pin::Scl, true);
          })};
}

std::vector<Fault> i2c_faults() {
  return {i2c_fault(Rule::I2cLow, "keep SCL low N longer", &I2cTimes::low, 4us),
          i2c_fault(Rule::I2cHigh, "keep SCL high N longer", &I2cTimes::high, 3us),
          i2c_fault(Rule::I2cPeriod, "make each SCL period N longer", &I2cTimes::high, 4us, {5us}),
          i2c_fault(Rule::I2cDataSetup, "drive SDA N earlier", &I2cTimes::data_setup, 100ns),
          i2c_fault(Rule::I2cStartHold, "keep SCL high N longer", &I2cTimes::start_hold, 1us),
          i2c_fault(Rule::I2cStartSetup, "pull SDA low N later", &I2cTimes::start_setup, 1us),
          i2c_fault(Rule::I2cStopSetup, "release SDA N later", &I2cTimes::stop_setup, 1us),
          i2c_fault(Rule::I2cBusFree, "wait N longer between a stop", &I2cTimes::bus_free, 1us)};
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
  for (const Fault& fault : i2c_faults()) expect_cure_is_just_enough(fault);
  for (const Fault& fault : spi_faults()) expect_cure_is_just_enough(fault);
}

TEST(Advice, IsAppliedForEveryRuleWhoseFixNamesATime) {
  std::set<Rule> applied;
  for (const auto& faults : {parallel_faults(), i2c_faults(), spi_faults()}) {
    for (const Fault& fault : faults) applied.insert(fault.rule);
  }
  for (const RuleInfo& rule : all_rules()) {
    const bool names_time = std::any_of(rule.fixes.begin(), rule.fixes.end(), [](const Fix& fix) {
      return fix.text.find("{more}") != std::string_view::npos;
    });
    EXPECT_EQ(applied.count(rule.rule), names_time ? 1 : 0) << rule.id;
  }
}

TEST(Advice, ForAShortReadOrASlowEdgeCuresItToo) {
  for (const bool cured : {false, true}) {
    Criteria criteria = {};
    criteria.edge = cured ? 20ns : 30ns;
    Bench bench(setup_for("WC1602A"), criteria);
    bench.initialise().text("A").strobe.high = cured ? 240ns : 100ns;
    bench.send(Access::ReadStatus);
    const Result result = bench.finish();
    EXPECT_EQ(result.stats(Rule::ReadDelay)->failed == 0, cured);
    EXPECT_EQ(result.stats(Rule::EEdge)->failed == 0, cured);
  }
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
  finding.worst.detail = "what the check knows";
  for (const RuleInfo& rule : all_rules()) {
    for (int cause = 0; cause <= static_cast<int>(Cause::OtherErrors); ++cause) {
      finding.first.rule = finding.worst.rule = rule.rule;
      finding.first.cause = static_cast<Cause>(cause);
      EXPECT_THAT(advice(finding, result), testing::MatchesRegex("[^{}]{10,}[^.]"));
    }
  }
}

}  // namespace
}  // namespace lcdsim::test
