#include <gmock/gmock.h>

#include "tests/rtl/mcu.h"

namespace lcdsim::test {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;
using testing::StartsWith;

constexpr unsigned kDepth = 5;
constexpr Build kPlain{1, Bus::Parallel8};
constexpr Build kTwoControllers{1, Bus::Parallel4, Style::Polling, 2};
constexpr Build kBackpack{1, Bus::Pcf8574, Style::Polling};

std::uint32_t errors(Mcu& mcu) { return mcu.read(LCD_MASTER_STATUS) & LCD_MASTER_STATUS_ERRORS; }

TEST(Registers, HaveTheirResetValues) {
  Mcu mcu(kPlain);
  EXPECT_EQ(mcu.read(LCD_MASTER_REQUEST), 0U);
  EXPECT_EQ(mcu.read(LCD_MASTER_RESPONSE), 0U);
  EXPECT_EQ(mcu.read(LCD_MASTER_STATUS), LCD_MASTER_STATUS_SPACE);  // not idle: it initialises
  EXPECT_EQ(mcu.read(LCD_MASTER_IRQ_ENABLE), 0U);
  EXPECT_EQ(mcu.read(LCD_MASTER_CONTROL), LCD_MASTER_CONTROL_BACKLIGHT);
  EXPECT_FALSE(mcu.irq());
}

TEST(Registers, AnyOtherAddressIsAnErrorAndChangesNothing) {
  Mcu mcu(kPlain);
  for (unsigned address = 0; address < 32; ++address) {
    const bool mapped = address % 4 == 0 && address <= LCD_MASTER_CONTROL;
    mcu.read(address);
    EXPECT_EQ(mcu.refused(), !mapped) << address;
    if (mapped) continue;
    mcu.write(address, 0xFFFF'FFFE);
    EXPECT_TRUE(mcu.refused()) << address;
  }
  EXPECT_EQ(mcu.read(LCD_MASTER_STATUS), LCD_MASTER_STATUS_SPACE);
  EXPECT_EQ(mcu.read(LCD_MASTER_IRQ_ENABLE), 0U);
  EXPECT_EQ(mcu.read(LCD_MASTER_CONTROL), LCD_MASTER_CONTROL_BACKLIGHT);
}

TEST(Queue, TakesRequestsDuringInitialisationAndRefusesOneTooMany) {
  Mcu mcu(kPlain);
  for (unsigned i = 0; i < kDepth; ++i) {
    EXPECT_EQ(LCD_MASTER_STATUS_LEVEL(mcu.read(LCD_MASTER_STATUS)), i);
    mcu.write(LCD_MASTER_REQUEST, kData | ('a' + i));
    EXPECT_FALSE(mcu.refused());
  }
  EXPECT_EQ(mcu.read(LCD_MASTER_STATUS), kDepth << 8);
  mcu.write(LCD_MASTER_REQUEST, kData | '!');
  EXPECT_TRUE(mcu.refused());
  EXPECT_EQ(errors(mcu), LCD_MASTER_STATUS_OVERFLOW);
  EXPECT_THAT(mcu.screen()[0], StartsWith("abcde "));

  mcu.write(LCD_MASTER_STATUS, ~LCD_MASTER_STATUS_OVERFLOW);
  EXPECT_EQ(errors(mcu), LCD_MASTER_STATUS_OVERFLOW);
  mcu.write(LCD_MASTER_STATUS, LCD_MASTER_STATUS_OVERFLOW);
  EXPECT_EQ(errors(mcu), 0U);
}

TEST(Queue, HoldsAReadBackUntilTheLastAnswerIsCollected) {
  Mcu mcu(kPlain);
  mcu.print("xyz");
  mcu.request(0x80);
  for (int i = 0; i < 3; ++i) mcu.request(LCD_MASTER_REQUEST_READ | kData);
  for (const unsigned expected : {U'x', U'y', U'z'}) {
    mcu.run(1000);
    EXPECT_EQ(mcu.read(LCD_MASTER_RESPONSE), LCD_MASTER_RESPONSE_VALID | expected);
    EXPECT_EQ(mcu.read(LCD_MASTER_RESPONSE) & LCD_MASTER_RESPONSE_VALID, 0U);
  }
}

TEST(Interrupt, FollowsTheEnabledBitsOfStatus) {
  Mcu mcu(kPlain);
  const auto irq_with = [&](unsigned enabled) {
    mcu.write(LCD_MASTER_IRQ_ENABLE, enabled);
    mcu.run(1);
    return mcu.irq();
  };
  EXPECT_FALSE(
      irq_with(LCD_MASTER_STATUS_IDLE | LCD_MASTER_STATUS_RESPONSE | LCD_MASTER_STATUS_ERRORS));
  EXPECT_TRUE(irq_with(LCD_MASTER_STATUS_SPACE));
  mcu.await(LCD_MASTER_STATUS_IDLE);
  EXPECT_TRUE(irq_with(LCD_MASTER_STATUS_IDLE));
  mcu.request(LCD_MASTER_REQUEST_READ);
  EXPECT_FALSE(irq_with(LCD_MASTER_STATUS_IDLE));
  mcu.await(LCD_MASTER_STATUS_RESPONSE);
  EXPECT_TRUE(irq_with(LCD_MASTER_STATUS_RESPONSE));
  mcu.read(LCD_MASTER_RESPONSE);
  EXPECT_FALSE(irq_with(LCD_MASTER_STATUS_RESPONSE));
}

TEST(Reads, AWriteOnlyMasterAnswersAllOnesAndLeavesTheBusAlone) {
  for (const Build& build :
       {Build{1, Bus::Parallel8, Style::WriteOnly}, Build{1, Bus::I2c}, Build{1, Bus::Spi}}) {
    Mcu mcu(build);
    EXPECT_EQ(mcu.fetch(kData), 0xFF) << build;
    EXPECT_EQ(mcu.finish().transfers, 9U) << build;  // the initialisation
  }
}

TEST(TwoEnables, AWriteToBothReachesBothAndAReadOnlyTheFirst) {
  Mcu mcu(kTwoControllers);
  mcu.print("1");
  mcu.print("2", LCD_MASTER_REQUEST_SECOND);
  mcu.print("=", LCD_MASTER_REQUEST_BOTH);
  mcu.request(LCD_MASTER_REQUEST_BOTH | 0x80);
  EXPECT_EQ(mcu.fetch(LCD_MASTER_REQUEST_BOTH | kData), '1');
  EXPECT_EQ(mcu.fetch(LCD_MASTER_REQUEST_SECOND | kData), '2');
  EXPECT_THAT(mcu.screen(),
              ElementsAre(StartsWith("1= "), StartsWith(" "), StartsWith("2= "), StartsWith(" ")));
  EXPECT_THAT(failed_rules(mcu.finish()), IsEmpty());
}

TEST(Timeout, IsReportedOnceTheBusyFlagHasBeenHighForItsTime) {
  Mcu mcu(kTwoControllers);
  mcu.await(LCD_MASTER_STATUS_IDLE);
  mcu.plugged_in = false;
  mcu.write(LCD_MASTER_IRQ_ENABLE, LCD_MASTER_STATUS_TIMEOUT);
  mcu.print("?");
  mcu.run(3000);
  EXPECT_FALSE(mcu.irq());
  mcu.run(40);
  EXPECT_TRUE(mcu.irq());
  mcu.await(LCD_MASTER_STATUS_IDLE);
  EXPECT_EQ(errors(mcu), LCD_MASTER_STATUS_TIMEOUT);
}

TEST(Timeout, DoesNotComeForAModuleThatIsOnlySlow) {
  // A clear takes 2.95 ms here, and one poll through a backpack about half of that.
  Mcu mcu(kBackpack,
          powered_early(setup_for("WC1602A", Bus::Pcf8574, {}, Frequency::hertz(140'000))));
  mcu.await(LCD_MASTER_STATUS_IDLE);
  EXPECT_EQ(errors(mcu), 0U);
}

TEST(Acknowledge, AMissingOneIsReportedAndInitBringsTheModuleBack) {
  for (const Build& build : {kBackpack, Build{1, Bus::I2c}}) {
    Mcu mcu(build);
    mcu.plugged_in = false;
    EXPECT_EQ(mcu.fetch(kData), 0xFF) << build;
    mcu.await(LCD_MASTER_STATUS_IDLE);
    EXPECT_EQ(errors(mcu), LCD_MASTER_STATUS_NACK) << build;

    mcu.plugged_in = true;
    mcu.lcd.set_pins(mcu.now(), mcu.pins());
    mcu.write(LCD_MASTER_STATUS, LCD_MASTER_STATUS_NACK);
    mcu.request(LCD_MASTER_REQUEST_INIT);
    mcu.print("found");
    EXPECT_THAT(mcu.screen()[0], StartsWith("found ")) << build;
    EXPECT_EQ(errors(mcu), 0U) << build;
  }
}

TEST(Acknowledge, AModuleAtAnotherAddressGivesNone) {
  LcdSetup setup = kBackpack.setup();
  setup.i2c_address = 0x3F;
  Mcu mcu(kBackpack, setup);
  mcu.await(LCD_MASTER_STATUS_IDLE);
  EXPECT_EQ(errors(mcu), LCD_MASTER_STATUS_NACK);
}

TEST(Acknowledge, SdaStuckLowIsNotTakenForOne) {
  Mcu mcu(Build{1, Bus::I2c});
  mcu.sda_stuck_low = true;
  mcu.await(LCD_MASTER_STATUS_IDLE);
  EXPECT_EQ(errors(mcu), LCD_MASTER_STATUS_NACK);
}

class PortBytes : public LcdListener {
 public:
  void on_serial(const SerialEvent& event) override {
    if (event.kind == SerialEvent::Kind::Byte) bytes.push_back(event.byte);
  }

  std::vector<std::uint8_t> bytes;
};

TEST(Backlight, IsP3OfEveryByteToABackpack) {
  Mcu mcu(Build{1, Bus::Pcf8574, Style::Defaults});
  PortBytes port;
  mcu.await(LCD_MASTER_STATUS_IDLE);
  mcu.lcd.attach(port);
  mcu.print("A");
  mcu.await(LCD_MASTER_STATUS_IDLE);
  mcu.write(LCD_MASTER_CONTROL, 0);
  mcu.print("A");
  mcu.finish();
  EXPECT_THAT(port.bytes, ElementsAre(0x49, 0x4D, 0x49, 0x1D, 0x19, 0x41, 0x45, 0x41, 0x15, 0x11));
}

}  // namespace
}  // namespace lcdsim::test
