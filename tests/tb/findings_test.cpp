#include <gmock/gmock.h>

#include "tb/describe.h"
#include "tests/support/serial_master.h"

namespace lcdsim::test {
namespace {

std::string first_message(Bench& bench) { return bench.finish().findings.at(0).first.message; }

TEST(Message, OfBusyNamesWhatWasRunningAndAnOscillatorOffNominal) {
  Bench slow(setup_for("WC1602A", Bus::Parallel8, {}, Frequency::hertz(135'000)));
  slow.initialise().send(Access::WriteInstruction, 0x02).wait(15us).text("a");
  EXPECT_EQ(first_message(slow),
            "a transfer came 20 us after return home; WC1602A needs 3.06 ms at 135 kHz");

  Bench nominal;
  nominal.initialise().send(Access::WriteData, 'a').wait(15us).text("b");
  EXPECT_EQ(first_message(nominal),
            "a transfer came 20 us after a data write; WC1602A needs 43 us");
}

TEST(Message, OfABusLimitNamesThePartThatNeedsItAndNoOscillator) {
  Bench bench(setup_for("WC1602A", Bus::Pcf8574, {}, Frequency::hertz(200'000)));
  I2cMaster master(bench);
  master.times.high = 3us;
  master.initialise_backpack();
  EXPECT_EQ(first_message(bench), "SCL was high for 3000 ns; the PCF8574 needs 4000 ns (tHIGH)");
}

TEST(Message, OfNoTrafficTellsSilenceFromReads) {
  Bench silent;
  EXPECT_THAT(first_message(silent), testing::StartsWith("no transfer"));
}

TEST(Finding, BlamesOnlyThePinThatMovedLast) {
  for (const auto& [first, last] : {std::pair(Pin::Rs, Pin::Rw), std::pair(Pin::Rw, Pin::Rs)}) {
    Bench bench;
    bench.initialise()
        .set_db(0, 0)
        .set(first, true)
        .wait(1us)
        .set(last, true)
        .set(Pin::E, true)
        .wait(1us);
    EXPECT_EQ(bench.finish().violations.at(0).pins, mask_of(last));
  }
}

TEST(Finding, OfOnePortWriteThatDropsEverythingIsTheDataHold) {
  Bench bench;
  bench.initialise().strobe.low = {};
  bench.send(Access::WriteData, 'a').set(Pin::Rs, false).set_db(0).wait(1us);
  const Result result = bench.finish();
  EXPECT_THAT(failed_rules(result), testing::ElementsAre("addr-hold", "data-hold"));
  EXPECT_THAT(found_rules(result), testing::ElementsAre("data-hold"));
}

TEST(Finding, KeepsAViolationOfItsOwnApartFromAConsequence) {
  Bench bench;
  bench.initialise().strobe = {1us, 2us, 70ns, 1us};
  bench.text("a").strobe = {40ns, 30ns, 70ns, 1us};
  bench.text("b");
  const Result result = bench.finish();
  ASSERT_THAT(found_rules(result), testing::ElementsAre("data-setup", "e-high"));
  EXPECT_EQ(result.findings[0].count, 1);
}

TEST(Finding, OfSeveralKindsOfEarlyTransferHasTheFirstAndTheWorst) {
  Bench bench;
  bench.initialise()
      .send(Access::WriteInstruction, 0x80)
      .wait(5us)
      .send(Access::ReadData)
      .wait(15us);
  bench.text("a").send(Access::WriteInstruction, 0x40).data(0);
  const Result result = bench.finish();
  ASSERT_EQ(result.findings.size(), 1);
  EXPECT_EQ(result.findings[0].first.measured, 10us);
  EXPECT_EQ(result.findings[0].worst.measured, 5us);
  EXPECT_EQ(result.violations.at(0).measured, 10us);
  EXPECT_EQ(result.violations.at(2).measured, 5us);
}

TEST(Finding, KeepsEveryChangeOfTheWiresAroundItsFirstViolation) {
  Bench bench;
  for (int i = 1; i <= 100; ++i) bench.wait(1us).set_db(static_cast<std::uint8_t>(i));
  bench.wait(1us).set(Pin::Rs, true).set(Pin::E, true);
  for (int i = 1; i <= 100; ++i) bench.wait(1us).set_db(static_cast<std::uint8_t>(i));
  const std::vector<PinChange> wave = bench.finish().findings.at(0).wave;
  ASSERT_EQ(wave.size(), 64 + 12);
  for (std::size_t i = 0; i < wave.size(); ++i) EXPECT_EQ(wave[i].time, 38us + i * 1us);
}

TEST(Transfer, IsDescribedByItsPlaceOnTheGlass) {
  const Module module = setup_for("WC4004A").corner.module;
  Transfer transfer;
  transfer.controller = 1;
  transfer.access = Access::WriteData;
  transfer.byte = 'H';
  transfer.before.two_lines = true;
  transfer.before.address.value = 0x45;
  transfer.before.shift = 2;
  EXPECT_EQ(describe(transfer, module), "write 'H' to row 4, column 4");
}

}  // namespace
}  // namespace lcdsim::test
