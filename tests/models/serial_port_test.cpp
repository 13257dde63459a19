#include <gmock/gmock.h>
#include <lcdsim/error.h>

#include "models/ports/backpack_pins.h"
#include "tests/support/serial_master.h"

namespace lcdsim::test {
namespace {

TEST(Rw1063I2c, AnswersItsFourAddressesAlone) {
  for (int address = 0x38; address < 0x44; ++address) {
    Bench bench("WH1602B", Bus::I2c);
    EXPECT_EQ(I2cMaster(bench).start().write(static_cast<std::uint8_t>(address << 1)),
              address >= 0x3C && address <= 0x3F);
  }
}

TEST(Rw1063I2c, KeepsTheAddressThatItWasStrappedOrFirstAskedFor) {
  Bench found("WH1602B", Bus::I2c);
  EXPECT_FALSE(I2cMaster(found).send(0x3D, {}).start().write(0x3C << 1));
  Bench strapped(make_setup({"WH1602B", Bus::I2c, {}, {}, 0x3E}));
  I2cMaster master(strapped);
  EXPECT_FALSE(master.start().write(0x3C << 1));
  EXPECT_TRUE(master.start().write(0x3E << 1));
  EXPECT_THROW(make_setup({"WH1602B", Bus::I2c, {}, {}, 0x27}), Error);
}

TEST(Rw1063I2c, TakesOnePayloadByteAfterCoAndAllAfterItsAbsence) {
  Bench bench("WH1602B", Bus::I2c);
  I2cMaster(bench)
      .send(0x3C, {0x00, 0x38, 0x0C})
      .send(0x3C, {0xC0, 'a', 0x80, 0xC0, 0x40, 'b', 0x40, 'c'});
  EXPECT_EQ(row(bench, 0), "a");
  EXPECT_EQ(row(bench, 1), "b@c");
  EXPECT_EQ(bench.finish().verdict, Verdict::Pass);
}

TEST(Rw1063I2c, ExpectsAControlByteAfterARepeatedStart) {
  Bench bench("WH1602B", Bus::I2c);
  I2cMaster master(bench);
  for (const int byte : {0x78, 0x00, 0x0C}) {
    if (byte == 0x78) master.start();
    EXPECT_TRUE(master.write(static_cast<std::uint8_t>(byte)));
  }
  master.send(0x3C, {0x40, 'a'});
  EXPECT_EQ(row(bench, 0), "a");
}

TEST(Rw1063Spi, TakesRsWithTheLastBitAndRestartsAtEachSelect) {
  Bench bench("WH1602B", Bus::Spi);
  bench.set(Pin::Csb, true).set(Pin::Scl, true).wait(50ms);
  spi_write(bench, false, 0xFF, {}, 3);
  spi_write(bench.wait(50us), false, 0x0C);
  bench.wait(50us).set(Pin::Csb, false);
  for (int i = 0; i < 8; ++i) {
    bench.set(Pin::Scl, false).set(Pin::Sda, ('a' << i & 0x80) != 0).set(Pin::Rs, i == 7).wait(1us);
    bench.set(Pin::Scl, true).wait(1us);
  }
  EXPECT_EQ(row(bench, 0), "a");
}

TEST(Rw1063Spi, IgnoresTheClockWhileDeselected) {
  Bench bench("WH1602B", Bus::Spi);
  bench.set(Pin::Csb, true).wait(50ms);
  for (int i = 0; i < 32; ++i) bench.set(Pin::Scl, i % 2 == 0).wait(1ns);
  EXPECT_THAT(failed_rules(bench.finish()), testing::ElementsAre("no-traffic"));
}

TEST(Rw1063Spi, TakesNoBitFromOutputsThatLeaveTheirResetTogether) {
  Bench bench("WH1602B", Bus::Spi);
  bench.set(Pin::Scl, false).wait(1us).set(Pin::Scl, true).set(Pin::Csb, true).wait(50ms);
  spi_write(bench, true, 'a');
  EXPECT_THAT(bus_faults(bench.finish()), testing::IsEmpty());
}

TEST(Backpack, AnswersBothAddressRanges) {
  for (const int address : {0x1F, 0x20, 0x27, 0x28, 0x37, 0x38, 0x3F, 0x40}) {
    Bench bench("WC1602A", Bus::Pcf8574);
    EXPECT_EQ(I2cMaster(bench).start().write(static_cast<std::uint8_t>(address << 1)),
              address == 0x20 || address == 0x27 || address == 0x38 || address == 0x3F);
  }
}

TEST(Backpack, StartsHighAndItsFirstFallIsNoTransfer) {
  Bench bench("WC1602A", Bus::Pcf8574);
  I2cMaster master(bench);
  master.start().write(0x4F);
  EXPECT_EQ(master.read(false), 0xF7);  // The backlight's transistor holds P3 low.
  master.stop().initialise_backpack().byte(true, 'H');
  EXPECT_EQ(row(bench, 0), "H");
  const Result result = bench.finish();
  EXPECT_EQ(result.transfers, 4 + 2 + 1);
  EXPECT_EQ(result.verdict, Verdict::Pass);
}

TEST(Backpack, ReadsTheModuleThroughItsWeakOutputs) {
  Bench bench("WC1602A", Bus::Pcf8574);
  I2cMaster master(bench);
  master.initialise_backpack().byte(false, 0xC5);
  for (const int expected : {0x46, 0x56}) {
    master.send(0x27, {0xFA, 0xFE}).start().write(0x4F);
    EXPECT_EQ(master.read(true), expected);
    EXPECT_EQ(master.read(false), expected);
    master.stop().send(0x27, {0xFA});
  }
  EXPECT_THAT(bus_faults(bench.finish()), testing::IsEmpty());
}

TEST(Backpack, FollowsItsPinMap) {
  LcdSetup setup = setup_for("WC1602A", Bus::Pcf8574);
  setup.backpack = parse_backpack_pins("DB4, db5,db6,db7,e,-,rs,bl");
  Bench bench(setup);
  I2cMaster master(bench);
  for (const int port : {0x02, 0x00, 0x0C, 0x44, 0x48})
    master.send(0x20, {port, port | 0x10, port});
  EXPECT_EQ(row(bench, 0), "H");
  for (const char* bad : {"rs,rw,e", "rs,rw,rs,bl,db4,db5,db6,db7", "rs,x,e,bl,db4,db5,db6,db7"}) {
    EXPECT_THROW(parse_backpack_pins(bad), Error) << bad;
  }
}

}  // namespace
}  // namespace lcdsim::test
