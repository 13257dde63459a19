#include <gmock/gmock.h>

#include "tests/support/master.h"

namespace lcdsim::test {
namespace {

/// A master whose E is high from the start, and first falls at `fall`.
struct HighAtStart {
  LcdSetup setup = setup_for("WC1602A");
  Time first_seen{};
  Time fall = 50ms;
  std::uint8_t db = 0x38;
  bool reads = false;
  bool db_moves_with_e = false;

  std::uint64_t transfers() const {
    Bench bench(setup);
    bench.now = first_seen;
    bench.pins.set(Pin::E, true).set(Pin::Rw, reads).set_db(db);
    bench.wait(fall - first_seen).set(Pin::E, false);
    if (db_moves_with_e) bench.set_db(0);
    bench.wait(1ms);
    return bench.finish().transfers;
  }
};

TEST(EnableHighAtStart, WritesAsItFirstFalls) {
  Bench bench;
  bench.pins.set(Pin::E, true).set(Pin::Rw, false).set_db(0x38);
  bench.wait(50ms).set(Pin::E, false).wait(1ms).command(0x0C).command(0xC0).text("Hi");
  EXPECT_EQ(row(bench, 1), "Hi");
  EXPECT_THAT(failed_rules(bench.finish()), testing::IsEmpty());
}

TEST(EnableHighAtStart, WritesNothingWhileThePinsTakeTheirFirstValues) {
  HighAtStart master;
  master.fall = master.setup.start.first_values_until;
  EXPECT_EQ(master.transfers(), 0);
  master.fall += Time(1);
  EXPECT_EQ(master.transfers(), 1);
}

TEST(EnableHighAtStart, WritesNothingFromAnIdleBusOrInARead) {
  for (const int db : {0x00, 0xFF}) {
    HighAtStart master;
    master.db = static_cast<std::uint8_t>(db);
    EXPECT_EQ(master.transfers(), 0);
  }
  HighAtStart master;
  master.reads = true;
  EXPECT_EQ(master.transfers(), 0);
}

TEST(EnableHighAtStart, WritesNothingWhereABenchResetsAllPinsAtOnce) {
  HighAtStart master;
  master.setup.recorded = true;
  master.db_moves_with_e = true;
  EXPECT_EQ(master.transfers(), 1);
  master.fall = 1ms;
  EXPECT_EQ(master.transfers(), 0);
  master.db_moves_with_e = false;
  EXPECT_EQ(master.transfers(), 1);
}

TEST(EnableHighAtStart, IsAPulseCutInHalfInACapture) {
  HighAtStart sampled;
  sampled.setup.sample_rate = Frequency::hertz(1'000'000);
  EXPECT_EQ(sampled.transfers(), 0);
  HighAtStart late;
  late.first_seen = 40ms;
  EXPECT_EQ(late.transfers(), 0);
  HighAtStart mid_stream;
  mid_stream.setup.start.kind = StartState::Kind::MidStream;
  EXPECT_EQ(mid_stream.transfers(), 0);
}

}  // namespace
}  // namespace lcdsim::test
