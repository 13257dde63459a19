#include <array>
#include <random>

#include <gmock/gmock.h>

#include "models/base/quantities.h"
#include "tests/rtl/mcu.h"

namespace lcdsim::test {
namespace {

using testing::IsEmpty;
using testing::StartsWith;

class Dice {
 public:
  explicit Dice(unsigned seed) : engine_(seed) {}
  unsigned operator()(std::size_t sides) { return static_cast<unsigned>(engine_() % sides); }

 private:
  std::mt19937 engine_;
};

/// Sends meaningful requests, and keeps what the datasheet says that they leave in DDRAM.
class Writer {
 public:
  Writer(Mcu& mcu, const Build& build) : mcu_(mcu), build_(build) { blank(); }

  void step() {
    chip_ = dice_(static_cast<std::size_t>(build_.enables));
    const unsigned choice = dice_(40);
    if (choice < 18) {
      write(static_cast<char>('A' + dice_(26)));
    } else if (choice < 24) {
      jump();
    } else if (choice < 30 && build_.readable()) {
      read_back();
    } else if (choice < 34 && build_.readable()) {
      EXPECT_EQ(mcu_.fetch(target()), address());  // and the busy flag is low
    } else if (choice == 34) {
      mcu_.request(LCD_MASTER_REQUEST_BOTH | 0x01);
      blank();
    } else if (choice == 35) {
      mcu_.request(target() | 0x28 | dice_(2) << 4);  // The master keeps its own width.
    } else {
      mcu_.run(dice_(100 * static_cast<std::size_t>(build_.mhz)));
    }
  }

  std::vector<std::string> screen(std::size_t columns) const {
    std::vector<std::string> rows(static_cast<std::size_t>(2 * build_.enables));
    for (std::size_t row = 0; row < rows.size(); ++row) {
      rows[row] = ram_.at(row / 2).substr(row % 2 == 0 ? 0 : 40, columns);
    }
    return rows;
  }

 private:
  unsigned target() const { return chip_ == 0 ? 0 : LCD_MASTER_REQUEST_SECOND; }
  unsigned address() const { return cell_[chip_] / 40 * 0x40 + cell_[chip_] % 40; }

  void blank() {
    ram_.fill(std::string(80, ' '));
    cell_ = {};
  }
  char& advance() { return ram_[chip_][std::exchange(cell_[chip_], (cell_[chip_] + 1) % 80)]; }

  void write(char character) {
    mcu_.print({character}, target());
    written_.push_back(cell_[chip_]);
    advance() = character;
  }

  void jump(std::optional<unsigned> cell = {}) {
    cell_[chip_] = cell.value_or(40 * dice_(2) + dice_(4) * dice_(14));
    mcu_.request(target() | 0x80 | address());
  }

  void read_back() {
    jump(written_[dice_(written_.size())]);
    for (int i = 0; i < 2; ++i) EXPECT_EQ(mcu_.fetch(target() | kData), advance());
  }

  Mcu& mcu_;
  Build build_;
  Dice dice_{7};
  unsigned chip_ = 0;
  std::array<std::string, 2> ram_;
  std::array<unsigned, 2> cell_{};
  std::vector<unsigned> written_ = {0};
};

class EveryBuild : public testing::TestWithParam<Build> {};

TEST_P(EveryBuild, ARandomProgramShowsAndReadsBackWhatItWrote) {
  Mcu mcu(GetParam());
  Writer writer(mcu, GetParam());
  const auto columns = static_cast<std::size_t>(mcu.lcd.setup().corner.module.columns);
  for (int round = 0; round < (GetParam().mhz > 1 ? 2 : 8); ++round) {
    for (int i = 0; i < 40; ++i) writer.step();
    ASSERT_EQ(mcu.screen(), writer.screen(columns));
  }
  EXPECT_EQ(mcu.read(LCD_MASTER_STATUS) & LCD_MASTER_STATUS_ERRORS, 0U);
  EXPECT_THAT(bus_faults(mcu.finish()), IsEmpty());
}

INSTANTIATE_TEST_SUITE_P(Master, EveryBuild, testing::ValuesIn(all_builds()),
                         testing::PrintToStringParamName());

std::vector<Build> slow_builds() {
  std::vector<Build> builds;
  for (const Build& build : all_builds()) {
    if (build.mhz == 1) builds.push_back(build);
  }
  return builds;
}

/// For tests that sit through many initialisations.
class EverySlowBuild : public testing::TestWithParam<Build> {};

TEST_P(EverySlowBuild, NoMcuBehaviourBreaksARule) {
  Mcu mcu(GetParam());
  Dice dice(1);
  for (int i = 0; i < 2000; ++i) {
    const unsigned address = dice(2) == 0   ? LCD_MASTER_REQUEST
                             : dice(2) == 0 ? 4 * dice(8)
                                            : dice(32);
    const unsigned rarely_init = dice(100) == 0 ? ~0U : ~LCD_MASTER_REQUEST_INIT;
    if (dice(3) == 0) {
      mcu.read(dice(2) == 0 ? LCD_MASTER_RESPONSE : address);
    } else {
      mcu.write(address, dice(1ULL << 32) & rarely_init);
    }
    mcu.run(std::int64_t{dice(20)} * dice(20));
  }
  while ((mcu.read(LCD_MASTER_STATUS) & LCD_MASTER_STATUS_IDLE) == 0) mcu.read(LCD_MASTER_RESPONSE);
  const Result result = mcu.finish();
  EXPECT_GT(result.transfers, 40U);
  // Random bytes are no text, which is the MCU's doing. The bus is the master's.
  for (const std::string& rule : bus_faults(result)) {
    EXPECT_EQ(result.stats(parse_rule(rule))->errors(), 0U) << rule;
  }
}

TEST_P(EverySlowBuild, RecoversAModuleThatKeptItsPower) {
  for (const std::string state : {"8bit", "4bit", "nibble", "busy"}) {
    LcdSetup setup = GetParam().setup();
    setup.start.kind = StartState::Kind::Warm;
    setup.start.between_nibbles = state == "nibble";
    setup.start.four_bit = state == "4bit" || state == "nibble";
    setup.start.clearing = state == "busy";
    if (setup.start.four_bit && !has_enable(GetParam().bus)) continue;

    Mcu mcu(GetParam(), setup);
    mcu.print("warm");
    EXPECT_THAT(mcu.screen()[0], StartsWith("warm ")) << state;
    EXPECT_THAT(bus_faults(mcu.finish()), IsEmpty()) << state;
  }
}

// A reset can cut a pulse or an I2C byte short, so here the screen counts and the rules do not.
TEST_P(EverySlowBuild, RecoversFromAResetAtAnyMoment) {
  Mcu mcu(GetParam());
  Dice dice(2);
  for (int i = 0; i < 25; ++i) {
    mcu.await(LCD_MASTER_STATUS_IDLE);
    mcu.request(dice(0x400));
    mcu.run(dice(is_i2c(GetParam().bus) ? (GetParam().bus == Bus::I2c ? 90 : 1300) : 14));
    mcu.reset();
    mcu.print("back");
    ASSERT_THAT(mcu.screen()[0], StartsWith("back ")) << "reset " << i;
    ASSERT_EQ(mcu.read(LCD_MASTER_STATUS) & LCD_MASTER_STATUS_ERRORS, 0U) << "reset " << i;
  }
}

INSTANTIATE_TEST_SUITE_P(Master, EverySlowBuild, testing::ValuesIn(slow_builds()),
                         testing::PrintToStringParamName());

TEST(MasterDefaults, SuitTheSlowestCornerOfEveryFamily) {
  const Build build{8, Bus::Parallel4, Style::Defaults};
  for (const LcdSetup& setup :
       {setup_for("HD44780-16x2", build.bus, 2.7, Frequency::hertz(190'000)),
        setup_for("WC1602A", build.bus, 4.75, Frequency::hertz(190'000)),
        setup_for("WH1602B", build.bus, 2.7, Frequency::hertz(380'000))}) {
    Mcu mcu(build, setup);
    mcu.print("ok");
    EXPECT_EQ(mcu.fetch(0), 2);
    mcu.request(0x02);
    EXPECT_EQ(mcu.fetch(0), 0);
    mcu.request(0x81);
    EXPECT_EQ(mcu.fetch(kData), 'k');
    // WH1602B has limits for 2.7 V, though it is not rated for that supply.
    EXPECT_THAT(failed_rules(mcu.finish()), testing::IsSubsetOf({"rating"}))
        << setup.corner.module.name;
  }
}

/// The shortest that a rule's interval ever was, in clocks, while a queue was kept full.
std::map<std::string, double> shortest_clocks(const Build& build) {
  Mcu mcu(build);
  mcu.print("The quick brown");
  std::map<std::string, double> clocks;
  for (const RuleStats& stats : mcu.finish().rules) {
    if (!stats.worst) continue;
    const double exact =
        std::chrono::duration<double, std::micro>(*stats.worst).count() * build.mhz;
    clocks[std::string(info(stats.rule).id)] = std::round(exact);
  }
  return clocks;
}

auto takes(const std::map<std::string, double>& clocks) { return testing::IsSupersetOf(clocks); }

TEST(MasterCounts, AreTheLimitsRoundedUpToWholeClocks) {
  EXPECT_THAT(
      shortest_clocks({1, Bus::Parallel4}),
      takes({{"addr-setup", 1}, {"e-high", 1}, {"e-low", 1}, {"e-cycle", 2}, {"data-hold", 1}}));
  EXPECT_THAT(
      shortest_clocks({27, Bus::Parallel4, Style::Timed, 2}),
      takes({{"addr-setup", 2}, {"e-high", 7}, {"e-low", 7}, {"e-cycle", 14}, {"data-hold", 1}}));
  EXPECT_THAT(shortest_clocks({200, Bus::Parallel4}),
              takes({{"addr-setup", 8}, {"e-high", 46}, {"e-cycle", 100}, {"data-hold", 2}}));
  EXPECT_THAT(shortest_clocks({12, Bus::I2c}), takes({{"i2c-period", 30},
                                                      {"i2c-low", 16},
                                                      {"i2c-start-hold", 8},
                                                      {"i2c-stop-setup", 8},
                                                      {"i2c-bus-free", 16}}));
  EXPECT_THAT(shortest_clocks({50, Bus::Spi}),
              takes({{"spi-period", 10}, {"spi-low", 4}, {"spi-cs-hold", 3}}));
}

class ByteTimes : public LcdListener {
 public:
  void on_transfer(const Transfer& transfer) override { bytes.push_back(transfer); }

  /// From the end of one byte to the first fall of E in the next.
  Time wait_after(std::size_t index) const {
    return bytes.at(index + 1).start - bytes.at(index).time;
  }

  std::vector<Transfer> bytes;
};

TEST(MasterCounts, TimedWaitsLastExactlyTheExecutionTimes) {
  for (const Build& build : {Build{1, Bus::Parallel8}, Build{1, Bus::Parallel4},
                             Build{50, Bus::Parallel8}, Build{1, Bus::Spi}}) {
    Mcu mcu(build);
    ByteTimes times;
    mcu.await(LCD_MASTER_STATUS_IDLE);
    mcu.lcd.attach(times);
    for (const unsigned request : {0x01U, 0x02U, 0x80U, kData | 0x01, 0x0CU}) mcu.request(request);
    mcu.finish();
    EXPECT_EQ(times.wait_after(0), 1530us) << build;
    EXPECT_EQ(times.wait_after(1), 1530us) << build;
    EXPECT_EQ(times.wait_after(2), 39us) << build;
    EXPECT_EQ(times.wait_after(3), 43us) << build;
  }
}

TEST(MasterCounts, PollingGoesAtTheModulesOwnPace) {
  const Build build{50, Bus::Parallel4, Style::Polling};
  Mcu mcu(build, powered_early(setup_for("WC1602A", build.bus, {}, Frequency::hertz(350'000))));
  mcu.await(LCD_MASTER_STATUS_IDLE);
  const Time start = mcu.now();
  mcu.print(std::string(40, 'x'));
  EXPECT_THAT(bus_faults(mcu.finish()), IsEmpty());
  EXPECT_LT(mcu.now() - start, 40 * 39us);  // 33.2 us each at this oscillator, and 43 us if timed
}

}  // namespace
}  // namespace lcdsim::test
