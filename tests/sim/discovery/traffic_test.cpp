#include <algorithm>
#include <random>

#include <gmock/gmock.h>

#include "tests/sim/discovery/bench.h"

namespace lcdsim::test {
namespace {

using testing::AllOf;
using testing::Contains;
using testing::HasSubstr;
using testing::StartsWith;

constexpr const char* kEightChannels = "D0 D1 D2 D3 D4 D5 D6 D7";

/// "e=a rs=b" as the flags that are printed for it.
std::string as_flags(const std::string& wiring, const std::string& bus) {
  return "--pin " + join(split(wiring, ' '), " --pin ") + " --bus " + bus;
}

void add_noise(Tape& tape, const std::string& wire, std::mt19937& random, Time mean_gap) {
  Time time{};
  for (int edge = 0; edge < 300; ++edge) {
    tape.set(time, wire, to_logic(edge % 2 != 0));
    time += mean_gap * static_cast<int>(1 + random() % 20) / 10;
  }
}

/// An I2C master whose every byte is acknowledged.
class I2cWriter {
 public:
  explicit I2cWriter(Master master) : master_(std::move(master)) {
    master_.set(Pin::Scl, true).set(Pin::Sda, true).wait(1ms);
  }

  void frame(unsigned address, const std::vector<unsigned>& bytes) {
    master_.set(Pin::Sda, false).wait(5us);
    send(address << 1);
    for (const unsigned byte : bytes) send(byte);
    clock(false);
    master_.set(Pin::Sda, true).wait(50us);
  }

  void through_backpack(unsigned address, bool is_data, const std::string& bytes) {
    for (const char letter : bytes) {
      const unsigned byte = static_cast<unsigned char>(letter);
      const unsigned rest = is_data ? 0x09 : 0x08;
      for (const unsigned half : {byte & 0xF0, byte << 4 & 0xF0})
        frame(address, {half | rest | 4, half | rest});
    }
  }

  void to_controller(unsigned address, bool is_data, const std::string& bytes) {
    for (const char byte : bytes)
      frame(address, {is_data ? 0x40U : 0x80U, static_cast<unsigned char>(byte)});
  }

 private:
  void clock(bool bit) {
    master_.set(Pin::Scl, false)
        .wait(1us)
        .set(Pin::Sda, bit)
        .wait(4us)
        .set(Pin::Scl, true)
        .wait(5us);
  }
  void send(unsigned byte) {
    for (int bit = 7; bit >= 0; --bit) clock((byte >> bit & 1U) != 0);
    clock(false);
  }

  Master master_;
};

TEST(Traffic, GivesFourBitWiringInAnyOrderOfChannels) {
  std::mt19937 random(1);
  for (int round = 0; round < 6; ++round) {
    std::vector<std::string> channel = split(kEightChannels, ' ');
    std::shuffle(channel.begin(), channel.end(), random);
    const std::string wiring = "e=" + channel[0] + " rs=" + channel[1] + " db4=" + channel[2] +
                               " db5=" + channel[3] + " db6=" + channel[4] + " db7=" + channel[5];
    Tape tape(kEightChannels);
    greet(tape.master(wiring), true);
    add_noise(tape, channel[6], random, 300us);
    EXPECT_EQ(tape.find(), as_flags(wiring, "4bit"));
    EXPECT_THAT(tape.notes, Contains(HasSubstr("decodes as LCD traffic")));
  }
}

TEST(Traffic, GivesEightBitsOfAPackedPortEitherWayRound) {
  for (const std::string db : {"gpio[11:4]", "gpio[4:11]"}) {
    const std::string wiring = "e=gpio[13] rs=gpio[2] db=" + db;
    Tape tape("gpio[15:0]");
    greet(tape.master(wiring), false);
    EXPECT_EQ(tape.find(), as_flags(wiring, "8bit"));
  }
}

TEST(Traffic, GivesEightLinesInAnyOrderIfItBeginsWithAnInitialisation) {
  const std::string wiring =
      "e=p[3] rs=p[9] db0=p[5] db1=p[0] db2=p[8] db3=p[1] db4=p[7] db5=p[2] db6=p[6] db7=p[4]";
  Tape tape("p[9:0]");
  greet(tape.master(wiring), false);
  EXPECT_EQ(tape.find(), as_flags(wiring, "8bit"));
}

TEST(Traffic, KeepsTheLinesOfDbThatDigitsNeverMove) {
  const std::string wiring = "e=p[11] rs=p[12] db=p[7:0]";
  Tape tape("p[12:0]");
  Master master = tape.master(wiring);
  master.command(0x38).command(0x0C).command(0x06).command(0x01).text("12:45:07");
  EXPECT_EQ(tape.find(), as_flags(wiring, "8bit"));
}

TEST(Traffic, OfOneShortWordIsEnoughOnlyIfNothingElseMoves) {
  const std::string wiring = "e=pb[2] rs=pb[0] db=pa";
  Tape tape("pa[7:0] pb[2:0]");
  tape.master(wiring).command(0x38).command(0x0C).command(0x80).text("Done");
  EXPECT_EQ(tape.find(), as_flags(wiring, "8bit"));
  std::mt19937 random(4);
  add_noise(tape, "pb[1]", random, 1ms);
  EXPECT_THAT(tape.find(), StartsWith("error: cannot tell"));
}

TEST(Traffic, IsPickedOutOfAWidePortOfBusyLines) {
  const std::string wiring = "e=gpio[41] rs=gpio[7] db=gpio[33:30]";
  Tape tape("gpio[47:0]");
  greet(tape.master(wiring), true);
  std::mt19937 random(3);
  for (int bit = 0; bit < 48; ++bit) {
    const bool free = bit != 41 && bit != 7 && (bit < 30 || bit > 33);
    if (free) add_noise(tape, "gpio[" + std::to_string(bit) + "]", random, 100us * (1 + bit));
  }
  EXPECT_EQ(tape.find(), as_flags(wiring, "4bit"));
}

TEST(Traffic, GivesTheWiringOfACaptureThatStartsBetweenTwoNibbles) {
  const std::string wiring = "e=D1 rs=D0 db4=D2 db5=D3 db6=D4 db7=D5";
  Tape tape(kEightChannels);
  Master master = tape.master(wiring);
  master.four_bit = true;
  master.pulse(Access::WriteData, 0x10).text("ady");
  write_rows(master);
  EXPECT_EQ(tape.find(), as_flags(wiring, "4bit"));
}

TEST(Traffic, GivesTheWiringOfADriverThatLoadsEveryGlyphFirst) {
  const std::string wiring = "e=D1 rs=D0 db4=D2 db5=D3 db6=D4 db7=D5";
  Tape tape(kEightChannels);
  Master master = tape.master(wiring);
  master.four_bit = true;
  master.initialise().command(0x40);
  for (int row = 0; row < 64; ++row) master.data(static_cast<std::uint8_t>(row * 7 % 32));
  master.command(0x80).text("Bar");
  EXPECT_EQ(tape.find(), as_flags(wiring, "4bit"));
}

TEST(Traffic, ShowsWhichLineIsRwWhenTheMasterPolls) {
  const std::string wiring = "e=D7 rs=D5 rw=D6 db4=D0 db5=D1 db6=D2 db7=D3";
  Tape tape(kEightChannels);
  Master master = tape.master(wiring);
  master.four_bit = true;
  master.initialise();
  for (const char letter : std::string("Polled until ready")) {
    for (int poll = 0; poll < 20; ++poll) master.send(Access::ReadStatus);
    master.data(static_cast<std::uint8_t>(letter));
  }
  EXPECT_EQ(tape.find(), as_flags(wiring, "4bit"));
}

TEST(Traffic, FillsOnlyTheRolesThatHaveNoName) {
  Tape tape("e rs d c b a");
  const std::string wiring = "e=e rs=rs db4=a db5=b db6=c db7=d";
  greet(tape.master(wiring), true);
  EXPECT_EQ(tape.find(), as_flags(wiring, "4bit"));
}

TEST(Traffic, TellsTheEnableFromAConstantOfALikeName) {
  Tape tape("lcd_en lcd_e lcd_rs lcd_d[7:0]");
  tape.set(0ns, "lcd_en", Logic::High);
  greet(tape.master("e=lcd_e rs=lcd_rs db=lcd_d"), false);
  EXPECT_EQ(tape.find(), as_flags("e=lcd_e rs=lcd_rs db=lcd_d", "8bit"));
}

TEST(Traffic, TellsWhichEndOfAnAscendingRangeIsDb7) {
  for (const std::string db : {"data", "data[7:0]"}) {
    Tape tape("e rs data[0:7]");
    greet(tape.master("e=e rs=rs db=" + db), false);
    EXPECT_EQ(tape.find(), as_flags("e=e rs=rs db=" + db, "8bit"));
  }
}

TEST(Traffic, NeverOverrulesAName) {
  Tape swapped("lcd_e lcd_rs lcd_d[3:0]");
  greet(swapped.master("e=lcd_rs rs=lcd_e db=lcd_d[0:3]"), true);
  EXPECT_EQ(swapped.find(), as_flags("e=lcd_e rs=lcd_rs db=lcd_d", "4bit"));

  Tape stuck("lcd_e lcd_rs lcd_d[3:0] debug_strobe");
  stuck.set(0ns, "lcd_e", Logic::Low);
  greet(stuck.master("e=debug_strobe rs=lcd_rs db=lcd_d"), true);
  EXPECT_EQ(stuck.find(), as_flags("e=lcd_e rs=lcd_rs db=lcd_d", "4bit"));
}

TEST(Traffic, LeavesAStuckRsAndAReversedDbForTheJudgeToName) {
  Tape stuck("lcd_e lcd_rs lcd_d[7:0] is_text");
  stuck.set(0ns, "lcd_rs", Logic::Low);
  greet(stuck.master("e=lcd_e rs=is_text db=lcd_d"), false);
  EXPECT_EQ(stuck.find(), as_flags("e=lcd_e rs=lcd_rs db=lcd_d", "8bit"));

  Tape reversed("e en rs db[7:0]");
  greet(reversed.master("e=en rs=rs db=db[0:7]"), false);
  EXPECT_EQ(reversed.find(), as_flags("e=en rs=rs db=db", "8bit"));
}

TEST(Traffic, OfAnInnerScopeDoesNotHideBrokenPins) {
  Tape tape("top.e top.rs top.db[3:0] top.core.lcd_e top.core.lcd_rs top.core.lcd_db[3:0]");
  greet(tape.master("e=core.lcd_e rs=core.lcd_rs db=core.lcd_db"), true);
  greet(tape.master("e=top.e rs=top.rs db=top.db[0:3]"), true);
  EXPECT_THAT(tape.find(), AllOf(StartsWith("error: two wirings"), HasSubstr("e=top.e")));
}

TEST(Traffic, OfTwoStrobesThatBothDecodeNamesBothAndStops) {
  Tape tape(kEightChannels);
  greet(tape.master("e=D1 rs=D0 db4=D2 db5=D3 db6=D4 db7=D5"), true);
  Master echo = tape.master("e=D7");
  greet(echo.wait(100ns), true);
  EXPECT_THAT(tape.find(),
              AllOf(StartsWith("error: two wirings"), HasSubstr("e=D1"), HasSubstr("e=D7")));
  EXPECT_THAT(tape.find("--pin e=D7"), StartsWith("--pin rs=D0 --pin db4=D2"));
}

TEST(Traffic, OfTwoProbesOnOneWireIsOneReading) {
  Tape tape(kEightChannels);
  greet(tape.master("e=D1 rs=D0 db4=D2 db5=D3 db6=D4 db7=D5"), true);
  greet(tape.master("e=D7"), true);
  EXPECT_THAT(tape.find(), StartsWith("--pin e=D1 --pin rs=D0"));
}

TEST(Traffic, OfTwoDisplaysNamesBothAndStops) {
  Tape tape("a.e a.rs a.db[7:0] b.e b.rs b.db[7:0]");
  greet(tape.master("e=a.e rs=a.rs db=a.db"), false);
  EXPECT_EQ(tape.find(), as_flags("e=a.e rs=a.rs db=a.db", "8bit"));
  tape.master("e=b.e rs=b.rs db=b.db").wait(1s).initialise().text("Later on");
  EXPECT_THAT(tape.find(),
              AllOf(StartsWith("error: two wirings"), HasSubstr("e=a.e"), HasSubstr("e=b.e")));
}

TEST(Traffic, GivesBothEnablesOfALargeModule) {
  const std::string wiring = "e=D5 e2=D6 rs=D4 db4=D0 db5=D1 db6=D2 db7=D3";
  Tape tape(kEightChannels);
  Master master = tape.master(wiring);
  master.four_bit = true;
  write_rows(master.initialise());
  master.enables = mask_of(Pin::E2);
  write_rows(master.initialise(), "Third row", "and the last");
  EXPECT_EQ(tape.find("--module WC4004A"), as_flags(wiring, "4bit"));
}

TEST(Traffic, IsNotSeenInNoiseOrACounter) {
  std::mt19937 random(2);
  for (int round = 0; round < 3; ++round) {
    Tape noise(kEightChannels);
    for (const Signal& signal : noise.signals)
      add_noise(noise, signal.name, random, 10us * (1 + random() % 8));
    EXPECT_THAT(noise.find(), StartsWith("error: cannot tell"));
  }
  Tape counter("led[9:0] idle");
  for (int count = 0; count < 1024; ++count) {
    for (int bit = 0; bit < 10; ++bit) {
      counter.set(count * 1ms, "led[" + std::to_string(bit) + "]",
                  to_logic((count >> bit & 1) != 0));
    }
  }
  EXPECT_THAT(counter.find(), HasSubstr("led moved; idle did not"));
}

TEST(Traffic, IsWatchedOnlyUntilItSettlesTheWiring) {
  Tape tape("port[7:0]");
  Master master = tape.master("e=port[5] rs=port[4] db=port[3:0]");
  master.four_bit = true;
  master.initialise();
  for (int screen = 0; screen < 100; ++screen) write_rows(master);
  EXPECT_THAT(tape.find(), StartsWith("--pin e=port[5]"));
  EXPECT_LT(tape.changes_played, 1000U);
}

TEST(Traffic, ThatNeverDrivesTheLowerHalfOfDbIsOnFourWires) {
  Tape tape("e rs db[7:0]");
  greet(tape.master("e=e rs=rs db=db[7:4]"), true);
  EXPECT_EQ(tape.find(), as_flags("e=e rs=rs db=db[7:4]", "4bit"));

  // Lines that are tied low are wired: they change what the first function set says.
  tape.set(0ns, "db[0]", Logic::Low);
  EXPECT_EQ(tape.find(), as_flags("e=e rs=rs db=db", "8bit"));
}

TEST(Traffic, TellsABackpackFromTheControllersOwnI2cAtTheSameAddress) {
  for (const bool backpack : {true, false}) {
    for (const unsigned address : {0x3CU, 0x3FU}) {
      Tape tape(kEightChannels);
      I2cWriter writer(tape.master("scl=D6 sda=D3"));
      const auto write = backpack ? &I2cWriter::through_backpack : &I2cWriter::to_controller;
      writer.frame(0x23, {0x10});  // A light sensor shares the bus.
      (writer.*write)(address, false, backpack ? "\x33\x32\x28\x0C\x01\x06" : "\x38\x0C\x01\x06");
      (writer.*write)(address, true, "Hello there");
      EXPECT_EQ(tape.find(), as_flags("scl=D6 sda=D3", backpack ? "pcf8574" : "i2c") +
                                 " --i2c-address " + (address == 0x3C ? "0x3C" : "0x3F"));
    }
  }
}

TEST(Traffic, GivesTheFourLinesOfSpi) {
  const std::string wiring = "scl=D4 sda=D0 csb=D2 rs=D7";
  Tape tape(kEightChannels);
  Master master = tape.master(wiring);
  master.set(Pin::Scl, true).set(Pin::Csb, true).wait(1ms);
  const std::string bytes = "\x38\x0C\x01\x06Hello there";
  for (std::size_t at = 0; at < bytes.size(); ++at) {
    master.set(Pin::Rs, at >= 4).set(Pin::Csb, false).wait(1us);
    for (int bit = 7; bit >= 0; --bit) {
      master.set(Pin::Scl, false)
          .set(Pin::Sda, (bytes[at] >> bit & 1) != 0)
          .wait(1us)
          .set(Pin::Scl, true)
          .wait(1us);
    }
    master.set(Pin::Csb, true).wait(50us);
  }
  EXPECT_EQ(tape.find(), as_flags(wiring, "spi"));
}

}  // namespace
}  // namespace lcdsim::test
