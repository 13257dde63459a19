#include <gmock/gmock.h>

#include "tests/support/master.h"

namespace lcdsim::test {
namespace {

/// One supply column of one module, copied from its datasheet. An e-low of zero is no limit.
struct Sheet {
  const char* module;
  double vdd;
  Time cycle, high, low, addr_setup, addr_hold, data_setup, data_hold, edge, read_delay;
  Time power_on, clear, instruction, data, guard;
};

void PrintTo(const Sheet& sheet, std::ostream* out) { *out << sheet.module << '@' << sheet.vdd; }

constexpr Sheet wincom(const char* module) {
  return {module, 5,    500ns, 230ns, 230ns,  40ns, 10ns, 80ns,
          10ns,   20ns, 120ns, 30ms,  1530us, 39us, 43us, Time(1'851'852)};
}
constexpr Sheet hitachi_5v(const char* module) {
  return {module, 4.5,  500ns, 230ns, 0ns,    40ns, 10ns, 80ns,
          10ns,   20ns, 160ns, 15ms,  1520us, 37us, 37us, 0ns};
}
constexpr Sheet hitachi_3v(const char* module) {
  return {module, 4.49, 1000ns, 450ns, 0ns,    60ns, 20ns, 195ns,
          10ns,   25ns, 360ns,  40ms,  1520us, 37us, 37us, 0ns};
}
constexpr Sheet kRw1063At5v = {"WH1602B", 5,       500ns,   230ns,        0ns,   40ns,
                               10ns,      80ns,    10ns,    20ns,         120ns, 40ms,
                               760us,     18500ns, 18500ns, Time(925'926)};
constexpr Sheet kRw1063At3v = {"WH1602B", 2.7,     1000ns,  450ns,        0ns,   60ns,
                               20ns,      195ns,   10ns,    25ns,         360ns, 40ms,
                               760us,     18500ns, 18500ns, Time(925'926)};

using Script = std::function<void(Bench&, Time)>;

struct Exact : testing::TestWithParam<Sheet> {
  const Sheet& sheet = GetParam();
  bool recorded = false;
  bool cold = false;

  Result play(Bus bus, Rule rule, Time value, const Script& script) const {
    LcdSetup setup = setup_for(sheet.module, bus, sheet.vdd);
    setup.recorded = recorded;
    Criteria criteria;
    criteria.waivers = {parse_waiver("blank")};
    if (rule == Rule::EEdge) criteria.edge = value;
    Bench bench(setup, criteria);
    if (!cold) bench.initialise();
    script(bench, value);
    bench.wait(1ms);
    return bench.finish();
  }

  /// On the limit passes; one picosecond past it fails that rule and no other. On both widths.
  void expect_exact(Rule rule, Time limit, const Script& script) const {
    const Time past = limit + Time(info(rule).is_maximum ? 1 : -1);
    for (const Bus bus : {Bus::Parallel8, Bus::Parallel4}) {
      const Result on = play(bus, rule, limit, script);
      EXPECT_THAT(bus_faults(on), testing::IsEmpty());
      EXPECT_EQ(on.verdict, Verdict::Pass);
      EXPECT_EQ(on.stats(rule)->worst, limit);
      EXPECT_EQ(on.stats(rule)->margin(), Time{});

      const Result under = play(bus, rule, past, script);
      ASSERT_THAT(bus_faults(under), testing::ElementsAre(info(rule).id));
      EXPECT_EQ(under.verdict, Verdict::Fail);
      EXPECT_EQ(under.stats(rule)->margin(), Time(-1));
      EXPECT_EQ(finding_of(under, rule).first.measured, past);
      EXPECT_EQ(finding_of(under, rule).first.limit.value().value, limit);
    }
  }
};

/// Sends a byte so that its first fall of E comes at `fall`.
void send_at(Bench& bench, Time fall, Access access = Access::WriteData, std::uint8_t byte = 'x') {
  bench.wait(fall - bench.now - bench.strobe.addr_setup - bench.strobe.high).send(access, byte);
}

Time last_fall(const Bench& bench) { return bench.now - bench.strobe.low; }

/// Two status reads, which may follow each other at once, with these times between.
void two_pulses(Bench& bench, Time high, Time low) {
  bench.set(Pin::Rw, true).set_db(0, 0).wait(1us).set(Pin::E, true).wait(high).set(Pin::E, false);
  bench.wait(low).set(Pin::E, true).wait(2us).set(Pin::E, false);
}

TEST_P(Exact, ECycle) {
  expect_exact(Rule::ECycle, sheet.cycle,
               [&](Bench& bench, Time t) { two_pulses(bench, sheet.high, t - sheet.high); });
}

TEST_P(Exact, EHigh) {
  expect_exact(Rule::EHigh, sheet.high, [](Bench& bench, Time t) { two_pulses(bench, t, 2us); });
  expect_exact(Rule::EHigh, sheet.high, [](Bench& bench, Time t) {
    bench.strobe.high = t;
    bench.data('x');
  });
}

TEST_P(Exact, ELow) {
  const Script script = [](Bench& bench, Time t) { two_pulses(bench, 2us, t); };
  if (sheet.low != Time{}) return expect_exact(Rule::ELow, sheet.low, script);
  const Result result = play(Bus::Parallel8, Rule::ELow, 20ns, script);
  EXPECT_EQ(result.verdict, Verdict::Pass);
  EXPECT_EQ(result.stats(Rule::ELow), nullptr);
}

TEST_P(Exact, AddrSetup) {
  for (const Access access : {Access::WriteData, Access::ReadStatus}) {
    expect_exact(Rule::AddrSetup, sheet.addr_setup, [&](Bench& bench, Time t) {
      bench.strobe.addr_setup = t;
      bench.send(access, 'x');
    });
  }
}

TEST_P(Exact, AddrHold) {
  for (const Pin pin : {Pin::Rs, Pin::Rw}) {
    for (const Access access : {Access::WriteInstruction, Access::ReadStatus}) {
      expect_exact(Rule::AddrHold, sheet.addr_hold, [&](Bench& bench, Time t) {
        bench.strobe.low = t;
        bench.send(access, 0x80).set(pin, bench.pins[pin] == Logic::Low);
      });
    }
  }
}

TEST_P(Exact, DataSetup) {
  expect_exact(Rule::DataSetup, sheet.data_setup, [](Bench& bench, Time t) {
    bench.strobe.data_setup = t;
    bench.data('x');
  });
}

TEST_P(Exact, DataHold) {
  for (const std::uint8_t driven : {std::uint8_t{0xFF}, std::uint8_t{0}}) {
    expect_exact(Rule::DataHold, sheet.data_hold, [&](Bench& bench, Time t) {
      bench.strobe.low = t;
      bench.send(Access::WriteData, 0x11).set_db(0x01, driven);
    });
  }
}

TEST_P(Exact, EEdge) {
  expect_exact(Rule::EEdge, sheet.edge, [](Bench&, Time) {});
}

TEST_P(Exact, ReadDelayInARecording) {
  recorded = true;
  expect_exact(Rule::ReadDelay, sheet.read_delay, [](Bench& bench, Time t) {
    for (int half = bench.four_bit ? 2 : 1; half > 0; --half) {
      bench.set(Pin::Rw, true).set_db(0, 0).wait(1us).set(Pin::E, true).wait(t).set_db(0);
      bench.wait(1us).set(Pin::E, false).wait(20ns);
    }
  });
}

TEST_P(Exact, PowerOn) {
  cold = true;
  expect_exact(Rule::PowerOn, sheet.power_on, [](Bench& bench, Time t) {
    bench.four_bit = false;
    send_at(bench, t, Access::WriteInstruction, 0x30);
  });
}

TEST_P(Exact, BusyAfterEachKindOfTransfer) {
  const auto after = [&](Access access, std::uint8_t byte, Time limit, Access next) {
    expect_exact(Rule::Busy, limit, [&](Bench& bench, Time t) {
      send_at(bench, last_fall(static_cast<Bench&>(bench.send(access, byte))) + t, next);
    });
  };
  after(Access::WriteInstruction, 0x01, sheet.clear, Access::WriteData);
  after(Access::WriteInstruction, 0x02, sheet.clear, Access::WriteData);
  after(Access::WriteInstruction, 0x80, sheet.instruction, Access::ReadData);
  after(Access::WriteData, 'x', sheet.data, Access::WriteData);
}

TEST_P(Exact, BusyGuardAfterPollingAlone) {
  const auto script = [&](bool polls) -> Script {
    return [&, polls](Bench& bench, Time t) {
      bench.send(Access::WriteInstruction, 0x02);
      const Time flag_low = last_fall(bench) + sheet.clear;
      if (polls) bench.send(Access::ReadStatus);
      send_at(bench, flag_low + t);
    };
  };
  EXPECT_EQ(play(Bus::Parallel8, Rule::BusyGuard, {}, script(false)).verdict, Verdict::Pass);
  EXPECT_EQ(play(Bus::Parallel8, Rule::BusyGuard, {}, script(true)).verdict,
            sheet.guard == Time{} ? Verdict::Pass : Verdict::Fail);
  if (sheet.guard != Time{}) expect_exact(Rule::BusyGuard, sheet.guard, script(true));
}

INSTANTIATE_TEST_SUITE_P(Datasheet, Exact,
                         testing::Values(wincom("WC0802C"), wincom("WC0802D"), wincom("WC1602A"),
                                         wincom("WC4004A"), kRw1063At5v, kRw1063At3v,
                                         hitachi_5v("HD44780-16x2"), hitachi_3v("HD44780-16x2"),
                                         hitachi_5v("HD44780-20x4"), hitachi_3v("HD44780-20x4"),
                                         hitachi_5v("HD44780-16x1"), hitachi_5v("HD44780-16x4"),
                                         hitachi_3v("HD44780-20x2"), hitachi_3v("HD44780-40x2")));

TEST(Oscillator, ScalesExecutionTimesButNotPowerOn) {
  const Limits limits =
      setup_for("WC1602A", Bus::Parallel8, {}, Frequency::hertz(190'000)).corner.limits;
  EXPECT_EQ(limits.time(Timing::Data), Time(61'105'264));  // 43 us * 270 / 190, rounded up
  EXPECT_EQ(limits.time(Timing::BusyGuard), Time(2'631'580));
  EXPECT_EQ(limits.time(Timing::PowerOn), 30ms);
}

}  // namespace
}  // namespace lcdsim::test
