// The MCP23008, the MCP23017 and the 74HC595 against their datasheets, and the backlight.
#include <lcdsim/error.h>

#include "models/ports/backpack.h"
#include "tb/report/glass_layout.h"
#include "tests/tb/causes.h"

namespace lcdsim::test {
namespace {

using testing::HasSubstr;

constexpr const char* kLowNibbleFirst = "db4,db5,db6,db7,e,rw,rs,bl";

/// A backpack that is wired as kLowNibbleFirst, unless `pins` says otherwise.
struct Behind {
  explicit Behind(Bus bus, const std::string& pins = kLowNibbleFirst, bool recorded = false)
      : bench(setup_of(bus, pins, recorded)) {}

  static LcdSetup setup_of(Bus bus, const std::string& pins, bool recorded) {
    LcdOptions options;
    options.bus = bus;
    options.backpack_pins = pins;
    LcdSetup setup = make_setup(options);
    setup.recorded = recorded;
    return setup;
  }

  /// Initialises the module and writes "Hi", with `put` setting the outputs.
  void greet(const std::function<void(int)>& put, int backlight = 0x80) {
    const auto nibble = [&](int outputs) {
      for (const int e : {0x00, 0x10, 0x00}) put(outputs | e | backlight);
    };
    for (const int value : {3, 3, 3, 2, 2, 8, 0, 0xC}) {
      nibble(value);
      bench.wait(5ms);
    }
    for (const int value : {4, 8, 6, 9}) {
      nibble(0x40 | value);
      bench.wait(100us);
    }
  }

  void greet_at(int gpio) {
    greet([&](int outputs) { master.send(0x20, {gpio, outputs}); });
  }

  Bytes read(int from, int count) {
    master.send(0x20, {from}).start().write(0x41);
    Bytes bytes;
    while (count-- > 0) bytes.push_back(master.read(count != 0));
    master.stop();
    return bytes;
  }

  Bench bench;
  I2cMaster master{bench};
};

TEST(Mcp23008, DrivesTheModuleFromGpioOrOlatOnceItsPinsAreOutputs) {
  for (const int latch : {0x09, 0x0A}) {
    Behind lcd(Bus::Mcp23008);
    lcd.master.send(0x20, {0x00, 0x00});
    lcd.greet_at(latch);
    EXPECT_EQ(row(lcd.bench, 0), "Hi");
    EXPECT_CAUSES(lcd.bench);
  }
}

TEST(Mcp23008, NamesIodirIfItsPinsAreLeftInputs) {
  Behind lcd(Bus::Mcp23008);
  lcd.greet_at(0x09);
  const Result result = lcd.bench.finish();
  EXPECT_CAUSES(result, {"no-traffic", Cause::Floating});
  EXPECT_THAT(words_of(result, Rule::NoTraffic), HasSubstr("IODIR"));
}

TEST(Mcp23008, CountsThroughItsRegistersUnlessSeqopIsSet) {
  Behind lcd(Bus::Mcp23008);
  // The backlight's transistor holds GP7 low while it is an input.
  EXPECT_EQ(lcd.read(0x00, 12), (Bytes{0xFF, 0, 0, 0, 0, 0, 0, 0, 0, 0x7F, 0, 0xFF}));
  lcd.master.send(0x20, {0x00, 0x0F, 0x03, 2, 3, 4, 0, 6, 7, 8, 0x85});
  EXPECT_EQ(lcd.read(0x00, 11), (Bytes{0x0F, 0x03, 2, 3, 4, 0, 6, 0, 0, 0x8C, 0x85}));
  lcd.master.send(0x20, {0x05, 0x20}).send(0x20, {0x02, 0x11, 0x22}).send(0x20, {0x12, 0x33});
  EXPECT_EQ(lcd.read(0x02, 2), (Bytes{0x22, 0x22}));
  EXPECT_EQ(lcd.read(0x0B, 1), Bytes{0});
}

TEST(Mcp23008, RecognisesOnlyTrafficThatAddressesItsRegisters) {
  const auto recognises = [](const Bytes& pointers) {
    const std::unique_ptr<Backpack> chip = make_backpack(Bus::Mcp23008, false);
    for (const std::uint8_t pointer : pointers) {
      chip->take({{}, SerialEvent::Kind::Address});
      chip->take({{}, SerialEvent::Kind::Byte, 0, pointer});
    }
    return chip->recognises_traffic();
  };
  EXPECT_TRUE(recognises({0x09, 0x00}));
  EXPECT_FALSE(recognises({0x00}));
  EXPECT_FALSE(recognises({0x38, 0x09}));
}

TEST(Mcp23017, PairsItsPortsRegistersUnlessBankIsSet) {
  Behind lcd(Bus::Mcp23017);
  lcd.master.send(0x20, {0x14, 0xA1, 0xB1, 0xE0, 0xF0});
  EXPECT_EQ(lcd.read(0x12, 6), (Bytes{0x61, 0xF1, 0xA1, 0xB1, 0xE0, 0xF0}));
  lcd.master.send(0x20, {0x0B, 0x20});
  EXPECT_EQ(lcd.read(0x15, 3), (Bytes{0xB1, 0xA1, 0xB1}));
  lcd.master.send(0x20, {0x0A, 0x80});
  EXPECT_EQ(lcd.read(0x0A, 2), (Bytes{0xA1, 0xF0}));
  EXPECT_EQ(lcd.read(0x1A, 2), (Bytes{0xB1, 0xE0}));
  EXPECT_EQ(lcd.read(0x15, 1), Bytes{0x80});
}

TEST(Mcp23017, DrivesTheModuleFromEitherPort) {
  for (const int port : {0, 1}) {
    Behind lcd(Bus::Mcp23017, std::string(port == 1 ? "-,-,-,-,-,-,-,-," : "") + kLowNibbleFirst);
    lcd.master.send(0x20, {port, 0x00});
    lcd.greet_at(0x12 + port);
    EXPECT_EQ(row(lcd.bench, 0), "Hi");
    EXPECT_CAUSES(lcd.bench);
  }
}

TEST(Mcp23017, ReadsTheModuleThroughInputsAndFightsItWithOutputs) {
  const auto read_address = [](int iodir, Bytes& nibbles) {
    Behind lcd(Bus::Mcp23017, std::string("-,-,-,-,-,-,-,-,") + kLowNibbleFirst);
    lcd.master.send(0x20, {0x01, 0x00});
    lcd.greet_at(0x13);
    lcd.master.send(0x20, {0x01, iodir}).send(0x20, {0x13, 0xAF});
    for (int half = 0; half < 2; ++half) {
      lcd.master.send(0x20, {0x13, 0xBF});
      nibbles.push_back(lcd.read(0x13, 1).at(0));
      lcd.master.send(0x20, {0x13, 0xAF});
    }
    return bus_faults(lcd.bench.finish());
  };
  Bytes nibbles;
  EXPECT_THAT(read_address(0x0F, nibbles), testing::IsEmpty());
  EXPECT_EQ(nibbles, (Bytes{0xB0, 0xB2}));
  EXPECT_THAT(read_address(0x00, nibbles), testing::ElementsAre("contention"));
}

TEST(Mcp23008, HasARecordedReadOfGpioComparedWithTheModel) {
  const auto faults = [](int from, int low_nibble) {
    Behind lcd(Bus::Mcp23008, kLowNibbleFirst, true);
    lcd.master.send(0x20, {0x00, 0x00});
    lcd.greet_at(0x09);
    lcd.master.send(0x20, {0x00, 0x0F}).send(0x20, {0x09, 0xA0});
    for (const int answer : {0xB0, 0xB0 | low_nibble}) {
      lcd.master.send(0x20, {0x09, 0xB0}).send(0x20, {from}).start().write(0x41);
      lcd.master.write(static_cast<std::uint8_t>(answer));
      lcd.master.stop().send(0x20, {0x09, 0xA0});
    }
    return bus_faults(lcd.bench.finish());
  };
  EXPECT_THAT(faults(0x09, 2), testing::IsEmpty());
  EXPECT_THAT(faults(0x09, 3), testing::ElementsAre("read-data"));
  EXPECT_THAT(faults(0x0A, 3), testing::IsEmpty());
}

TEST(Hc595, ShiftsWhateverItsLatchIsAndLatchesAsThatRises) {
  for (const bool latch_rests_high : {false, true}) {
    Behind lcd(Bus::Hc595);
    Bench& bench = lcd.bench;
    bench.set(Pin::Scl, false).set(Pin::Sda, false).set(Pin::Csb, latch_rests_high).wait(1us);
    lcd.greet([&](int outputs) {
      for (int bit = 9; bit >= 0; --bit) {
        bench.set(Pin::Sda, (outputs >> bit & 1) != 0).wait(1us).set(Pin::Scl, true).wait(1us);
        bench.set(Pin::Scl, false);
      }
      bench.set(Pin::Csb, !latch_rests_high).wait(1us).set(Pin::Csb, latch_rests_high).wait(1us);
    });
    EXPECT_EQ(row(bench, 0), "Hi");
    EXPECT_CAUSES(bench);
  }
}

TEST(BacklightPin, WarnsOnlyIfItIsWiredAndNeverOn) {
  const auto run = [](const std::string& name, int level, std::optional<int> last = {}) {
    Behind lcd(Bus::Pcf8574, "db4,db5,db6,db7,e,rw,rs," + name);
    lcd.greet([&](int outputs) { lcd.master.send(0x20, {outputs}); }, level);
    if (last) lcd.master.send(0x20, {*last});
    return lcd.bench.finish();
  };
  EXPECT_CAUSES(run("bl", 0x80));
  EXPECT_CAUSES(run("bl_n", 0x00));
  EXPECT_CAUSES(run("-", 0x00));
  EXPECT_CAUSES(run("bl", 0x00, 0x80));
  EXPECT_CAUSES(run("bl_n", 0x80), {"backlight", Cause::Plain});
  const Result dark = run("bl", 0x00);
  EXPECT_CAUSES(dark, {"backlight", Cause::Plain});
  EXPECT_EQ(dark.verdict, Verdict::Pass);
  EXPECT_TRUE(dark.screen.is_unlit());
  EXPECT_THAT(words_of(dark, Rule::Backlight), HasSubstr("P7 high"));
  EXPECT_THAT(words_of(dark, Rule::Backlight), HasSubstr("db4,db5,db6,db7,e,rw,rs,bl_n"));
  EXPECT_THAT(run("bl", 0x80, 0x00).notes, testing::Contains(HasSubstr("backlight is off")));
  EXPECT_FALSE(run("-", 0x00).screen.is_unlit());
}

TEST(BacklightPin, ThatIsLeftAnInputMayBeOn) {
  Behind lcd(Bus::Mcp23008);
  lcd.master.send(0x20, {0x00, 0x80});
  lcd.greet([&](int outputs) { lcd.master.send(0x20, {0x09, outputs}); }, 0);
  EXPECT_CAUSES(lcd.bench);
}

TEST(BacklightPin, DarkensANegativeDisplayMoreThanAPositiveOne) {
  Look look;
  look.background = 0x808080;
  EXPECT_EQ(unlit(look).background, 0x404040);
  look.dot_on = 0xFFFFFF;
  EXPECT_EQ(unlit(look).background, 0x101010);
}

TEST(BackpackOptions, AreCheckedAndPrintedAsTheyAreRead) {
  for (const BusInfo& bus : kBuses) {
    if (!has_backpack(bus.bus)) continue;
    EXPECT_EQ(to_string(setup_for("WC1602A", bus.bus).backpack), bus.usual_pins);
  }
  EXPECT_EQ(to_string(BackpackPins{}), info(Bus::Pcf8574).usual_pins);
  EXPECT_THROW(Behind(Bus::Mcp23008, std::string(info(Bus::Mcp23017).usual_pins)), Error);
}

}  // namespace
}  // namespace lcdsim::test
