// The traffic of public drivers for each controller and backpack, rebuilt from what they send, and
// checked with no word of the bus or its wiring.
#include <gmock/gmock.h>

#include <algorithm>
#include <random>

#include "models/base/text.h"
#include "tests/sim/replay/i2c_script.h"

namespace lcdsim::test {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::Not;

struct Powered : Trace {
  explicit Powered(Bus bus) : Trace(bus) {
    set(Pin::Scl, is_i2c(bus)).set(Pin::Sda, is_i2c(bus)).set(Pin::Csb, false).wait(50ms);
  }
};

Checked expect_greeting(Trace& bus, const std::vector<std::string>& flags = {}) {
  Checked checked = check(bus.vcd(), flags);
  EXPECT_EQ(checked.status, 0) << checked.text;
  EXPECT_THAT(checked.findings, IsEmpty()) << checked.text;
  EXPECT_THAT(checked.screen, ElementsAre("hello, world!", "")) << checked.text;
  return checked;
}

/// The start of Arduino's LiquidCrystal, which the backpacks' libraries keep, and then a greeting.
void start_and_greet(Trace& bus, const std::function<void(bool)>& set_rs,
                     const std::function<void(int)>& nibble) {
  set_rs(false);
  for (const int value : {3, 3, 3, 2}) {
    nibble(value);
    bus.wait(4500us);
  }
  const auto send = [&](bool rs, int byte) {
    set_rs(rs);
    nibble(byte >> 4);
    nibble(byte & 0xF);
    bus.wait(byte == 0x01 ? 2500us : 100us);
  };
  for (const int instruction : {0x28, 0x0C, 0x01, 0x06}) send(false, instruction);
  for (const char letter : std::string("hello, world!")) send(true, letter);
}

/// A driver that keeps its backpack's outputs in a variable, and sends all of them with each
/// change.
struct Port {
  void set(int output, bool level) { outputs = (outputs & ~(1 << output)) | int{level} << output; }

  void greet(Trace& bus, int rs, int e, std::array<int, 4> db) {
    const auto set_rs = [&](bool level) {
      set(rs, level);
      send(outputs);
    };
    start_and_greet(bus, set_rs, [&](int value) {
      for (std::size_t bit = 0; bit < db.size(); ++bit) set(db[bit], (value >> bit & 1) != 0);
      for (const bool level : {false, true, false}) {
        set(e, level);
        send(outputs);
      }
    });
  }

  int outputs;
  std::function<void(int)> send;
};

void shift_out(Trace& bus, int outputs) {
  bus.set(Pin::Csb, false).wait(4us);
  for (int bit = 7; bit >= 0; --bit) {
    bus.set(Pin::Sda, (outputs >> bit & 1) != 0).wait(4us).set(Pin::Scl, true).wait(4us);
    bus.set(Pin::Scl, false).wait(4us);
  }
  bus.set(Pin::Csb, true).wait(4us);
}

void own_i2c(Trace& bus, int control, const std::vector<int>& bytes) {
  for (const int byte : bytes) {
    i2c_write(bus, 0x3E, {control, byte});
    bus.wait(byte == 0x6C && control != 0x40 ? 200ms : 2500us);
  }
}

const std::vector<int> kGreetingCodes = {'h', 'e', 'l', 'l', 'o', ',', ' ',
                                         'w', 'o', 'r', 'l', 'd', '!'};

TEST(PublicDriver, TomozhsSt7032ShowsItsTextOnceItsContrastIsSet) {
  Powered bus(Bus::I2c);
  own_i2c(bus, 0x00, {0x38, 0x39, 0x14, 0x6C, 0x38, 0x0C, 0x01, 0x06});
  own_i2c(bus, 0x40, kGreetingCodes);
  EXPECT_THAT(check(bus.vcd(), {"--module", "ST7032-16x2"}).findings, ElementsAre("error[blank]"));
  own_i2c(bus, 0x00, {0x39, 0x7E, 0x5D, 0x38});
  expect_greeting(bus, {"--module", "ST7032-16x2"});
}

TEST(PublicDriver, SeeedsGroveLibraryWithItsBacklightChip) {
  Powered bus(Bus::I2c);
  own_i2c(bus, 0x80, {0x28, 0x28, 0x28, 0x28, 0x0C, 0x01, 0x06});
  i2c_write(bus, 0x30, {}, false);
  for (const std::vector<int>& setting : {std::vector{0x00, 0x00}, {0x08, 0xFF}, {0x01, 0x20}}) {
    i2c_write(bus, 0x62, setting);
  }
  own_i2c(bus, 0x40, kGreetingCodes);
  expect_greeting(bus, {"--module", "AiP31068-16x2"});
}

TEST(PublicDriver, AdafruitsBackpackOnItsMcp23008) {
  Powered bus(Bus::Mcp23008);
  const auto change = [&](int at, int from, int to) {
    i2c_write(bus, 0x20, {at});
    i2c_frame(bus, {0x41, from});
    i2c_write(bus, 0x20, {at, to});
  };
  int inputs = 0xFF;
  for (const int output : {7, 3, 4, 5, 6, 1, 2}) {
    change(0x00, inputs, inputs & ~(1 << output));
    inputs &= ~(1 << output);
  }
  int last = 0;
  Port{0x80, [&](int outputs) { change(0x09, std::exchange(last, outputs), outputs); }}.greet(
      bus, 1, 2, {3, 4, 5, 6});
  EXPECT_THAT(expect_greeting(bus).text, HasSubstr("--bus mcp23008\n"));
}

TEST(PublicDriver, AdafruitsRgbShieldOnItsMcp23017) {
  Powered bus(Bus::Mcp23017);
  for (const std::vector<int>& iodir :
       {std::vector{0x00, 0xFF}, {0x01, 0xFF}, {0x00, 0x3F}, {0x01, 0x00}}) {
    i2c_write(bus, 0x20, iodir);
  }
  i2c_write(bus, 0x20, {0x0C, 0x1F});
  Port{0,
       [&](int outputs) {
         i2c_write(bus, 0x20, {0x12, outputs & 0xFF, outputs >> 8});
       }}
      .greet(bus, 15, 13, {12, 11, 10, 9});
  EXPECT_THAT(expect_greeting(bus).text, HasSubstr("--bus mcp23017\n"));
}

TEST(PublicDriver, AdafruitsBackpackOnIts74hc595) {
  Powered bus(Bus::Hc595);
  Port{0x80, [&](int outputs) { shift_out(bus, outputs); }}.greet(bus, 1, 2, {6, 5, 4, 3});
  EXPECT_THAT(expect_greeting(bus).text, HasSubstr("--bus 74hc595\n"));
  expect_greeting(bus, {"--bus", "74hc595"});
  const Checked unnamed = check(bus.csv(Frequency::hertz(1'000'000), {"D0", "D1", "D2"}));
  EXPECT_THAT(unnamed.screen, ElementsAre("hello, world!", "")) << unnamed.text;
}

TEST(AnyBackpackWiring, IsFoundOnEachChipAndPrintedAsFlags) {
  std::mt19937 random(17);
  for (const Bus chip : {Bus::Pcf8574, Bus::Mcp23008, Bus::Mcp23017, Bus::Hc595}) {
    for (int round = 0; round < 3; ++round) {
      std::vector<std::string> names = {"rs", "e", "db4", "db5", "db6", "db7", "-", "-"};
      if (chip == Bus::Mcp23017) names.resize(16, "-");
      std::shuffle(names.begin(), names.end(), random);
      const auto at = [&](const char* name) {
        return static_cast<int>(std::find(names.begin(), names.end(), name) - names.begin());
      };
      Powered bus(chip);
      if (chip == Bus::Mcp23008 || chip == Bus::Mcp23017) i2c_write(bus, 0x21, {0x00, 0x00, 0x00});
      const auto send = [&](int outputs) {
        if (chip == Bus::Pcf8574) i2c_write(bus, 0x21, {outputs});
        if (chip == Bus::Mcp23008) i2c_write(bus, 0x21, {0x09, outputs});
        if (chip == Bus::Mcp23017) i2c_write(bus, 0x21, {0x14, outputs & 0xFF, outputs >> 8});
        if (chip == Bus::Hc595) shift_out(bus, outputs);
      };
      Port{0, send}.greet(bus, at("rs"), at("e"), {at("db4"), at("db5"), at("db6"), at("db7")});
      EXPECT_THAT(expect_greeting(bus).text, HasSubstr("--bus " + std::string(bus_name(chip)) +
                                                       " --backpack-pins " + join(names, ",")));
    }
  }
}

TEST(AnyBackpackWiring, OfAnMjkdzBoardHasNoAlarmAtEitherLevelOfItsBacklight) {
  for (const int backlight : {0x00, 0x80}) {
    Powered bus(Bus::Pcf8574);
    Port{backlight, [&](int outputs) { i2c_write(bus, 0x20, {outputs}); }}.greet(bus, 6, 4,
                                                                                 {0, 1, 2, 3});
    EXPECT_THAT(expect_greeting(bus, {"--bus", "pcf8574"}).text,
                HasSubstr("db4,db5,db6,db7,e,rw,rs,"));
  }
}

TEST(SharedI2c, LeavesTheLcdItsPlaceAfterASensorAnExpanderAndAFrameOfAnOled) {
  Powered bus(Bus::Pcf8574);
  i2c_frame(bus, {0x23 << 1 | 1, 0x01, 0x80});
  for (int step = 0; step < 16; ++step) i2c_write(bus, 0x20, {1 << step % 8});
  i2c_write(bus, 0x3C, {0x00, 0xAE, 0xD5, 0x80, 0xA8, 0x3F, 0x8D, 0x14, 0xAF});
  i2c_write(bus, 0x3C, std::vector<int>(1025, 0x40));
  Port{0x08, [&](int outputs) { i2c_write(bus, 0x27, {outputs}); }}.greet(bus, 0, 2, {4, 5, 6, 7});
  EXPECT_THAT(expect_greeting(bus).text, HasSubstr("--bus pcf8574 --i2c-address 0x27"));
  EXPECT_THAT(expect_greeting(bus, {"--i2c-address", "27"}).text, Not(HasSubstr("--i2c-address")));
}

TEST(UnreadableColumn, IsTheFilesFaultIfItIsAPin) {
  const auto message_for = [](const std::string& table) {
    const Checked checked = check(table, {"--sample-rate", "1MHz"});
    EXPECT_EQ(checked.status, 2) << checked.text;
    return checked.text;
  };
  EXPECT_THAT(
      message_for("Sample in Buffer,lcd_e,lcd_rs,lcd_db[7:0]\nRadix - UNSIGNED,HEX,HEX,ASCII\n"
                  "0,0,0,\"8\"\n1,1,0,\"8\"\n2,0,0,\"8\"\n"),
      HasSubstr("radix 'ASCII'"));
  EXPECT_THAT(message_for("Time [us],E,RS,D4,D5,D6,D7\n0,0,,1,1,0,0\n1,1,,1,1,0,0\n2,0,,1,1,0,0\n"),
              HasSubstr("'RS' is empty"));
}

}  // namespace
}  // namespace lcdsim::test
