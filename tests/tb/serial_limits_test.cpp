#include <gmock/gmock.h>

#include "tests/support/serial_master.h"

namespace lcdsim::test {
namespace {

/// On the limit passes; one picosecond under fails that rule and no other.
void expect_minimum(Rule rule, Time limit, const std::function<Result(Time)>& play) {
  SCOPED_TRACE(info(rule).id);
  const Result on = play(limit);
  EXPECT_THAT(bus_faults(on), testing::IsEmpty());
  EXPECT_EQ(on.stats(rule)->worst, limit);
  const Result under = play(limit - Time(1));
  EXPECT_THAT(bus_faults(under), testing::ElementsAre(info(rule).id));
  EXPECT_EQ(under.stats(rule)->errors(), under.stats(rule)->failed);
}

/// A transaction, a repeated start and another transaction, with `tune` applied to the times.
std::function<Result(Time)> i2c_play(Bus bus, const std::function<void(I2cTimes&, Time)>& tune) {
  return [=](Time value) {
    Bench bench("WH1602B", bus);
    I2cMaster master(bench);
    tune(master.times, value);
    master.start().write(0x78);
    master.start().write(0x78);
    master.stop().send(0x3C, {0x38, 0x3C, 0x38});
    return bench.finish();
  };
}

TEST(I2cLimits, AreStandardModeForTheBackpackAndFastModeForTheRw1063) {
  for (const Bus bus : {Bus::Pcf8574, Bus::I2c}) {
    const auto expect = [&](Rule rule, Time I2cTimes::*member, Time standard, Time fast) {
      expect_minimum(rule, bus == Bus::I2c ? fast : standard,
                     i2c_play(bus, [=](I2cTimes& times, Time t) { times.*member = t; }));
    };
    expect(Rule::I2cLow, &I2cTimes::low, 4700ns, 1300ns);
    expect(Rule::I2cHigh, &I2cTimes::high, 4000ns, 600ns);
    expect(Rule::I2cStartHold, &I2cTimes::start_hold, 4000ns, 600ns);
    expect(Rule::I2cStartSetup, &I2cTimes::start_setup, 4700ns, 600ns);
    expect(Rule::I2cDataSetup, &I2cTimes::data_setup, 250ns, 100ns);
    expect(Rule::I2cStopSetup, &I2cTimes::stop_setup, 4000ns, 600ns);
    expect(Rule::I2cBusFree, &I2cTimes::bus_free, 4700ns, 1300ns);
    expect_minimum(Rule::I2cPeriod, bus == Bus::I2c ? 2500ns : 10us,
                   i2c_play(bus, [](I2cTimes& times, Time t) {
                     times.high = t * 2 / 5 + 100ns;
                     times.low = t - times.high;
                   }));
  }
}

TEST(I2cLimits, AreOneFindingForAClockThatIsTooFast) {
  const Result result = i2c_play(
      Bus::Pcf8574, [](I2cTimes& times, Time t) { times = {t, t, t / 2, t, t, t, t}; })(1300ns);
  EXPECT_EQ(bus_faults(result).size(), 7);
  EXPECT_THAT(found_rules(result), testing::ElementsAre("i2c-period", "blank"));
}

struct OwnI2c : testing::Test {
  Bench bench{"WH1602B", Bus::I2c};
  I2cMaster master{bench};
  OwnI2c() { master.send(0x3C, {0x00, 0x38, 0x0C}); }
  std::vector<std::string> failures() { return bus_faults(bench.finish()); }
};

TEST_F(OwnI2c, IgnoresTrafficToOtherAddresses) {
  master.times = {100ns, 100ns, 10ns, 100ns, 100ns, 100ns, 100ns};
  master.send(0x50, {0x40, 'x'});
  const Result result = bench.finish();
  EXPECT_THAT(bus_faults(result), testing::IsEmpty());
  EXPECT_EQ(result.transfers, 2);
  EXPECT_THAT(result.notes, testing::Contains(testing::HasSubstr("0x50")));
}

TEST_F(OwnI2c, HasNoBusyFlagToAskSoAClearMustBeWaitedOut) {
  master.send(0x3C, {0x80, 0x01, 0x40, 'x'});
  EXPECT_THAT(failures(), testing::ElementsAre("busy"));
}

TEST_F(OwnI2c, NeedsDlSet) {
  master.send(0x3C, {0x00, 0x28}).send(0x3C, {0x40, 'x'});
  EXPECT_EQ(row(bench, 0), "x");
  EXPECT_THAT(failures(), testing::ElementsAre("bus-width"));
}

TEST_F(OwnI2c, CannotBeRead) {
  EXPECT_FALSE(master.start().write(0x79));
  master.stop();
  EXPECT_THAT(failures(), testing::ElementsAre("i2c-ack"));
}

TEST_F(OwnI2c, ReportsAByteCutShort) {
  master.start().write(0x78);
  master.bit(Logic::Z);
  master.stop();
  EXPECT_THAT(failures(), testing::ElementsAre("short-byte"));
}

TEST_F(OwnI2c, SeesHighDrivenAgainstItsAcknowledge) {
  master.start().write(0x78, Logic::High);
  master.stop();
  EXPECT_THAT(failures(), testing::ElementsAre("contention"));
}

TEST_F(OwnI2c, SeesHighDrivenLateInItsAcknowledge) {
  master.start().write(0x78);
  bench.wait(1us).set(Pin::Sda, true).wait(1us);
  EXPECT_THAT(failures(), testing::ElementsAre("contention"));
}

TEST_F(OwnI2c, SeesAnUnknownBit) {
  master.start().write(0x78);
  master.bit(Logic::X);
  EXPECT_THAT(failures(), testing::ElementsAre("unknown"));
}

TEST(NobodyAnswers, NamesTheAddressTriedAndTheModules) {
  Bench bench("WC1602A", Bus::Pcf8574);
  I2cMaster(bench).send(0x4E, {0x08});
  const Result result = bench.finish();
  EXPECT_THAT(bus_faults(result), testing::ElementsAre("i2c-ack", "no-traffic"));
  ASSERT_EQ(result.findings.size(), 1);
  EXPECT_EQ(result.findings[0].first.message,
            "nobody answered I2C address 0x4E; the PCF8574 has 0x20-0x27 or 0x38-0x3F "
            "(0x4E is 0x27 shifted by one bit)");
}

std::function<Result(Time)> spi_play(const std::function<void(Bench&, SpiTimes, Time)>& script) {
  return [=](Time value) {
    Bench bench("WH1602B", Bus::Spi);
    bench.set(Pin::Csb, true).set(Pin::Scl, true).set(Pin::Sda, true).wait(50ms);
    script(bench, {}, value);
    bench.wait(1ms);
    return bench.finish();
  };
}

TEST(SpiLimits, AreTheAssumedOnesOfTheModuleFile) {
  const auto expect = [](Rule rule, Time limit, const std::function<void(SpiTimes&, Time)>& tune) {
    expect_minimum(rule, limit, spi_play([&](Bench& bench, SpiTimes times, Time t) {
                     tune(times, t);
                     spi_write(bench, true, 0x55, times);
                   }));
    EXPECT_EQ(
        setup_for("WH1602B", Bus::Spi).corner.limits[info(rule).timing.value()].value().origin,
        Origin::Assumed);
  };
  expect(Rule::SpiPeriod, 200ns, [](SpiTimes& times, Time t) { times = {t - 100ns, 100ns, 50ns}; });
  expect(Rule::SpiHigh, 80ns, [](SpiTimes& times, Time t) { times.high = t; });
  expect(Rule::SpiLow, 80ns, [](SpiTimes& times, Time t) { times = {t, 500ns, 50ns}; });
  expect(Rule::SpiDataSetup, 40ns, [](SpiTimes& times, Time t) { times.data_setup = t; });
  expect(Rule::SpiCsHold, 60ns, [](SpiTimes& times, Time t) { times.cs_hold = t; });
}

TEST(SpiLimits, HoldAroundTheLastBitAndTheSelect) {
  // Leaves SCL low before the last bit of a byte of ones.
  const auto seven_bits = [](Master& bench) -> Master& {
    bench.set(Pin::Csb, false);
    for (int i = 0; i < 15; ++i) bench.wait(1us).set(Pin::Scl, i % 2 == 1);
    return bench.wait(1us);
  };
  expect_minimum(Rule::SpiRsSetup, 40ns, spi_play([&](Bench& bench, SpiTimes, Time t) {
                   seven_bits(bench).set(Pin::Rs, true).wait(t).set(Pin::Scl, true);
                 }));
  for (const Pin pin : {Pin::Rs, Pin::Sda}) {
    expect_minimum(
        pin == Pin::Rs ? Rule::SpiRsHold : Rule::SpiDataHold, 40ns,
        spi_play([&](Bench& bench, SpiTimes, Time t) {
          seven_bits(bench.set(Pin::Rs, true)).set(Pin::Scl, true).wait(t).set(pin, false);
        }));
  }
  expect_minimum(Rule::SpiCsSetup, 60ns, spi_play([](Bench& bench, SpiTimes times, Time t) {
                   spi_write(bench, true, 'x', times);
                   bench.wait(1us)
                       .set(Pin::Scl, false)
                       .wait(1us)
                       .set(Pin::Csb, false)
                       .wait(t)
                       .set(Pin::Scl, true);
                 }));
  expect_minimum(Rule::SpiCsHigh, 100ns, spi_play([](Bench& bench, SpiTimes times, Time t) {
                   spi_write(bench, true, 'x', times);
                   bench.wait(t).set(Pin::Csb, false);
                 }));
}

TEST(SpiFraming, ReportsShortBytesUnknownBitsAndEarlyBytes) {
  const auto failures = [](const std::function<void(Bench&)>& script) {
    return bus_faults(spi_play([&](Bench& bench, SpiTimes times, Time) {
      spi_write(bench, true, 'x', times);
      bench.wait(1us);
      script(bench);
    })({}));
  };
  EXPECT_THAT(failures([](Bench& bench) { spi_write(bench, true, 'y', {}, 7); }),
              testing::ElementsAre("short-byte"));
  EXPECT_THAT(failures([](Bench& bench) { spi_write(bench, true, 'y'); }),
              testing::ElementsAre("busy"));
  EXPECT_THAT(failures([](Bench& bench) { bench.set(Pin::Csb, Logic::X); }),
              testing::ElementsAre("unknown"));
  EXPECT_THAT(failures([](Bench& bench) {
                bench.set(Pin::Csb, false)
                    .set(Pin::Scl, false)
                    .set(Pin::Sda, Logic::Z)
                    .wait(1us)
                    .set(Pin::Scl, true);
              }),
              testing::ElementsAre("unknown"));
}

}  // namespace
}  // namespace lcdsim::test
