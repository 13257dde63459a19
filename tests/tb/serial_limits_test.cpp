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

/// For a script that is about a backpack's own limits, and never strobes the module.
Result without_traffic(Result result) {
  for (RuleStats& stats : result.rules) {
    if (stats.rule == Rule::NoTraffic) stats.failed = 0;
  }
  return result;
}

/// A module on a serial bus, at one supply.
struct Target {
  const char* module;
  Bus bus;
  double vdd = 5;
  std::uint8_t address = 0x3C;

  LcdSetup setup() const { return setup_for(module, bus, vdd); }
};

/// A transaction, a repeated start and another transaction, with `tune` applied to the times.
std::function<Result(Time)> i2c_play(const Target& target,
                                     const std::function<void(I2cTimes&, Time)>& tune) {
  return [=](Time value) {
    Bench bench(target.setup());
    I2cMaster master(bench);
    tune(master.times, value);
    const auto call = static_cast<std::uint8_t>(target.address << 1);
    master.start().write(call);
    master.start().write(call);
    master.stop().send(target.address, {0x38, 0x3C}).send(target.address, {0x38});
    if (target.bus == Bus::Mcp23008 || target.bus == Bus::Mcp23017)
      return without_traffic(bench.finish());
    return bench.finish();
  };
}

void expect_i2c_limits(const Target& target, Time period, const I2cTimes& least) {
  SCOPED_TRACE(testing::Message() << target.module << ' ' << bus_name(target.bus) << ' '
                                  << target.vdd);
  const auto expect = [&](Rule rule, Time I2cTimes::*member) {
    expect_minimum(rule, least.*member,
                   i2c_play(target, [=](I2cTimes& times, Time t) { times.*member = t; }));
  };
  expect(Rule::I2cLow, &I2cTimes::low);
  expect(Rule::I2cHigh, &I2cTimes::high);
  expect(Rule::I2cStartHold, &I2cTimes::start_hold);
  expect(Rule::I2cStartSetup, &I2cTimes::start_setup);
  expect(Rule::I2cDataSetup, &I2cTimes::data_setup);
  expect(Rule::I2cStopSetup, &I2cTimes::stop_setup);
  expect(Rule::I2cBusFree, &I2cTimes::bus_free);
  expect_minimum(Rule::I2cPeriod, period, i2c_play(target, [](I2cTimes& times, Time t) {
                   times.high = t * 2 / 5 + 100ns;
                   times.low = t - times.high;
                 }));
}

constexpr I2cTimes kStandardMode = {4700ns, 4000ns, 250ns, 4000ns, 4700ns, 4000ns, 4700ns};
constexpr I2cTimes kFastMode = {1300ns, 600ns, 100ns, 600ns, 600ns, 600ns, 1300ns};

TEST(I2cLimits, AreStandardModeForThePcf8574AndFastModeForTheRw1063) {
  expect_i2c_limits({"WH1602B", Bus::Pcf8574}, 10us, kStandardMode);
  expect_i2c_limits({"WH1602B", Bus::I2c}, 2500ns, kFastMode);
}

TEST(I2cLimits, AreFastModeForTheMcp23008AndMcp23017) {
  expect_i2c_limits({"WC1602A", Bus::Mcp23008, 5, 0x20}, 2500ns, kFastMode);
  expect_i2c_limits({"WC1602A", Bus::Mcp23017, 5, 0x27}, 2500ns, kFastMode);
}

/// The second of two writes over I2C ends `gap` after the first; or a lone one ends at `gap`.
std::function<Result(Time)> i2c_gap(const Target& target,
                                    std::optional<std::pair<int, int>> first) {
  return [=](Time gap) {
    Bench bench(target.setup());
    I2cMaster master(bench, first ? 50ms : 1ms);
    master.times = {1500ns, 1us, 1us, 1us, 1us, 1us, 2us};
    master.start().write(static_cast<std::uint8_t>(target.address << 1));
    // Two bytes with their acknowledges take 45 us, so the pair shares one control byte.
    master.write(static_cast<std::uint8_t>(first ? first->first : 0x00));
    if (first) master.write(static_cast<std::uint8_t>(first->second));
    const Time from = first ? bench.now : Time{};
    for (int bit = 0; bit < 8; ++bit) master.bit(bit == 0 ? Logic::Z : Logic::Low);
    bench.wait(from + gap - 2500ns - bench.now);
    master.bit(Logic::Z);
    master.stop();
    return bench.finish();
  };
}

TEST(OwnI2cLimits, AreThoseOfEachSupplyOfTheSt7032AndTheAip31068) {
  struct I2cSheet {
    Target target;
    Time data_setup, power_on, clear, instruction, data;
  };
  for (const I2cSheet& sheet : std::vector<I2cSheet>{
           {{"ST7032-16x2", Bus::I2c, 3.3, 0x3E}, 180ns, 40ms, 1080us, 26300ns, 26300ns},
           {{"ST7032-8x2", Bus::I2c, 5, 0x3E}, 100ns, 40ms, 1080us, 26300ns, 26300ns},
           {{"AiP31068-16x2", Bus::I2c, 3.3, 0x3E}, 180ns, 40ms, 1530us, 39us, 43us},
           {{"AiP31068-16x2", Bus::I2c, 5, 0x3E}, 100ns, 15ms, 1530us, 39us, 43us}}) {
    I2cTimes least = kFastMode;
    least.data_setup = sheet.data_setup;
    expect_i2c_limits(sheet.target, 2500ns, least);
    expect_minimum(Rule::PowerOn, sheet.power_on, i2c_gap(sheet.target, {}));
    expect_minimum(Rule::Busy, sheet.clear, i2c_gap(sheet.target, {{0x00, 0x01}}));
    expect_minimum(Rule::Busy, sheet.instruction, i2c_gap(sheet.target, {{0x00, 0x06}}));
    expect_minimum(Rule::Busy, sheet.data, i2c_gap(sheet.target, {{0x40, 'x'}}));
  }
}

TEST(I2cLimits, AreOneFindingForAClockThatIsTooFast) {
  const Result result = i2c_play({"WH1602B", Bus::Pcf8574}, [](I2cTimes& times, Time t) {
    times = {t, t, t / 2, t, t, t, t};
  })(1300ns);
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

constexpr Target kRw1063Spi = {"WH1602B", Bus::Spi};

std::function<Result(Time)> spi_play(const Target& target,
                                     const std::function<void(Bench&, SpiTimes, Time)>& script) {
  return [=](Time value) {
    Bench bench(target.setup());
    bench.set(Pin::Csb, true).set(Pin::Scl, true).set(Pin::Sda, true).wait(50ms);
    script(bench, {}, value);
    bench.wait(1ms);
    return bench.finish();
  };
}

struct SpiSheet {
  Target target;
  Time period, high, low, data_setup, data_hold, rs_setup, rs_hold, cs_setup, cs_hold, cs_high;
};

void PrintTo(const SpiSheet& sheet, std::ostream* out) {
  *out << sheet.target.module << '@' << sheet.target.vdd;
}

struct SpiLimits : testing::TestWithParam<SpiSheet> {
  const SpiSheet& sheet = GetParam();

  void expect(Rule rule, Time limit, const std::function<void(Bench&, SpiTimes, Time)>& script) {
    expect_minimum(rule, limit, spi_play(sheet.target, script));
  }
};

TEST_P(SpiLimits, HoldWithinAByte) {
  const auto tuned = [](const std::function<void(SpiTimes&, Time)>& tune) {
    return [=](Bench& bench, SpiTimes times, Time t) {
      tune(times, t);
      spi_write(bench, true, 0x55, times);
    };
  };
  // At 5 V the ST7032's period is less than its low time, which then breaks first.
  const auto at_period = spi_play(sheet.target, tuned([&](SpiTimes& times, Time t) {
                                    times = {t - sheet.high, sheet.high, sheet.data_setup};
                                  }));
  EXPECT_EQ(at_period(sheet.period).stats(Rule::SpiPeriod)->failed, 0);
  EXPECT_NE(at_period(sheet.period - Time(1)).stats(Rule::SpiPeriod)->failed, 0);
  expect(Rule::SpiHigh, sheet.high, tuned([](SpiTimes& times, Time t) { times.high = t; }));
  expect(Rule::SpiLow, sheet.low, tuned([](SpiTimes& times, Time t) { times = {t, 500ns, 50ns}; }));
  expect(Rule::SpiDataSetup, sheet.data_setup,
         tuned([](SpiTimes& times, Time t) { times.data_setup = t; }));
  expect(Rule::SpiCsHold, sheet.cs_hold, tuned([](SpiTimes& times, Time t) { times.cs_hold = t; }));
}

TEST_P(SpiLimits, HoldAroundTheLastBitAndTheSelect) {
  // Leaves SCL low before the last bit of a byte of ones.
  const auto seven_bits = [](Master& bench) -> Master& {
    bench.set(Pin::Csb, false);
    for (int i = 0; i < 15; ++i) bench.wait(1us).set(Pin::Scl, i % 2 == 1);
    return bench.wait(1us);
  };
  expect(Rule::SpiRsSetup, sheet.rs_setup, [&](Bench& bench, SpiTimes, Time t) {
    seven_bits(bench).set(Pin::Rs, true).wait(t).set(Pin::Scl, true);
  });
  const auto holding = [&](Pin pin) {
    return [=](Bench& bench, SpiTimes, Time t) {
      seven_bits(bench.set(Pin::Rs, true)).set(Pin::Scl, true).wait(t).set(pin, false);
    };
  };
  expect(Rule::SpiRsHold, sheet.rs_hold, holding(Pin::Rs));
  expect(Rule::SpiDataHold, sheet.data_hold, holding(Pin::Sda));
  expect(Rule::SpiCsSetup, sheet.cs_setup, [](Bench& bench, SpiTimes times, Time t) {
    spi_write(bench, true, 'x', times);
    bench.wait(1us).set(Pin::Scl, false).wait(1us).set(Pin::Csb, false).wait(t).set(Pin::Scl, true);
  });
  expect(Rule::SpiCsHigh, sheet.cs_high, [](Bench& bench, SpiTimes times, Time t) {
    spi_write(bench, true, 'x', times);
    bench.wait(t).set(Pin::Csb, false);
  });
}

INSTANTIATE_TEST_SUITE_P(Datasheet, SpiLimits,
                         testing::Values(SpiSheet{kRw1063Spi, 200ns, 80ns, 80ns, 40ns, 40ns, 40ns,
                                                  40ns, 60ns, 60ns, 100ns},
                                         SpiSheet{{"ST7032-16x2", Bus::Spi, 3.3},
                                                  200ns,
                                                  20ns,
                                                  160ns,
                                                  10ns,
                                                  10ns,
                                                  10ns,
                                                  250ns,
                                                  20ns,
                                                  350ns,
                                                  20ns},
                                         SpiSheet{{"ST7032-16x2", Bus::Spi, 5},
                                                  100ns,
                                                  20ns,
                                                  120ns,
                                                  10ns,
                                                  20ns,
                                                  10ns,
                                                  150ns,
                                                  20ns,
                                                  200ns,
                                                  20ns}));

TEST(ShiftRegisterLimits, AreThoseOfThe74hc595) {
  const Target target = {"WC1602A", Bus::Hc595};
  const auto expect = [&](Rule rule, Time limit,
                          const std::function<void(Bench&, SpiTimes, Time)>& script) {
    expect_minimum(rule, limit,
                   [&](Time t) { return without_traffic(spi_play(target, script)(t)); });
  };
  const auto tuned = [](const std::function<void(SpiTimes&, Time)>& tune) {
    return [=](Bench& bench, SpiTimes times, Time t) {
      tune(times, t);
      spi_write(bench, false, 0x50, times);
    };
  };
  expect(Rule::SpiPeriod, Time(41'667), tuned([](SpiTimes& times, Time t) {
           times = {t - 20ns, 20ns, 15ns};
         }));
  expect(Rule::SpiHigh, 19ns, tuned([](SpiTimes& times, Time t) { times.high = t; }));
  expect(Rule::SpiLow, 19ns, tuned([](SpiTimes& times, Time t) { times = {t, 500ns, 15ns}; }));
  expect(Rule::SpiDataSetup, 13ns, tuned([](SpiTimes& times, Time t) { times.data_setup = t; }));
  expect(Rule::SpiCsHold, 19ns, tuned([](SpiTimes& times, Time t) { times.cs_hold = t; }));
  expect(Rule::SpiDataHold, 3ns, [](Bench& bench, SpiTimes, Time t) {
    bench.set(Pin::Scl, false).wait(1us).set(Pin::Scl, true).wait(t).set(Pin::Sda, false);
  });
  expect(Rule::SpiCsHigh, 19ns, [](Bench& bench, SpiTimes times, Time t) {
    spi_write(bench, false, 0x50, times);
    bench.wait(t).set(Pin::Csb, false);
  });
  // The clock is judged across a latch too.
  expect(Rule::SpiLow, 19ns, [](Bench& bench, SpiTimes, Time t) {
    bench.set(Pin::Csb, false).set(Pin::Sda, false).wait(1us).set(Pin::Scl, false).wait(5ns);
    bench.set(Pin::Csb, true).wait(t - 5ns).set(Pin::Scl, true);
  });
}

TEST(Rw1063SpiLimits, AreAllAssumed) {
  const Limits limits = kRw1063Spi.setup().corner.limits;
  for (const Timing timing : timings_of(TimingGroup::Spi)) {
    EXPECT_EQ(limits[timing].value().origin, Origin::Assumed);
  }
}

TEST(SpiFraming, ReportsShortBytesUnknownBitsAndEarlyBytes) {
  const auto failures = [](const std::function<void(Bench&)>& script) {
    return bus_faults(spi_play(kRw1063Spi, [&](Bench& bench, SpiTimes times, Time) {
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
