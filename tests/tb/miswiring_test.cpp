#include <functional>
#include <random>

#include "tests/tb/causes.h"

namespace lcdsim::test {
namespace {

using testing::HasSubstr;

/// RS and a byte, or RS and a nibble on the top four lines.
struct Sent {
  bool rs;
  unsigned byte;
};
using Mistake = std::function<Sent(Sent)>;

unsigned mirrored(unsigned bits, int width) {
  unsigned mirror = 0;
  for (int bit = 0; bit < width; ++bit) mirror |= (bits >> bit & 1U) << (width - 1 - bit);
  return mirror;
}

Sent as_it_is(Sent sent) { return sent; }
Sent rs_low(Sent sent) { return {false, sent.byte}; }
Sent rs_high(Sent sent) { return {true, sent.byte}; }
Sent rs_inverted(Sent sent) { return {!sent.rs, sent.byte}; }
Sent halves_swapped(Sent sent) { return {sent.rs, (sent.byte << 4 | sent.byte >> 4) & 0xFF}; }
Sent bits_reversed(Sent sent) { return {sent.rs, mirrored(sent.byte, 8)}; }
Sent top_lines_reversed(Sent sent) { return {sent.rs, mirrored(sent.byte >> 4, 4) << 4}; }
Sent on_low_lines(Sent sent) { return {sent.rs, sent.byte >> 4}; }

/// A usual driver, with one mistake in its bytes and one in its pulses. It always waits long
/// enough.
void drive(Bench& bench, bool in_nibbles, const Mistake& of_byte, const Mistake& of_pulse,
           std::string_view text) {
  const bool is_spi = bench.lcd.setup().corner.bus == Bus::Spi;
  const auto pulse = [&](Sent meant) {
    const Sent sent = of_pulse(meant);
    if (is_spi) {
      spi_write(bench, sent.rs, static_cast<int>(sent.byte));
    } else {
      bench.pulse(sent.rs ? Access::WriteData : Access::WriteInstruction,
                  static_cast<std::uint8_t>(sent.byte));
    }
    bench.wait(5ms);
  };
  const auto byte = [&](Sent meant) {
    const Sent sent = of_byte(meant);
    pulse({sent.rs, in_nibbles ? sent.byte & 0xF0 : sent.byte});
    if (in_nibbles) pulse({sent.rs, sent.byte << 4 & 0xF0});
  };
  if (is_spi) bench.set(Pin::Csb, true).set(Pin::Scl, true);
  bench.wait(50ms);
  for (const unsigned nibble : {0x30U, 0x30U, 0x30U, 0x20U}) {
    if (in_nibbles) pulse({false, nibble});
  }
  for (const unsigned code : {in_nibbles ? 0x28U : 0x38U, 0x0CU, 0x01U, 0x06U}) byte({false, code});
  for (const char letter : text) byte({true, static_cast<unsigned>(letter)});
}

struct Miswired {
  Bus bus;
  Mistake of_byte;
  Mistake of_pulse;
  Cause cause;
};

TEST(Miswiring, IsTheOneFindingAndQuotesWhatTheDriverMeans) {
  const std::vector<Miswired> cases = {
      {Bus::Parallel8, as_it_is, rs_low, Cause::RsStuckLow},
      {Bus::Parallel8, as_it_is, rs_high, Cause::RsStuckHigh},
      {Bus::Parallel8, as_it_is, rs_inverted, Cause::RsInverted},
      {Bus::Parallel8, as_it_is, bits_reversed, Cause::DbReversed},
      {Bus::Parallel8, halves_swapped, as_it_is, Cause::NibblesSwapped},
      {Bus::Parallel4, as_it_is, rs_low, Cause::RsStuckLow},
      {Bus::Parallel4, as_it_is, rs_high, Cause::RsStuckHigh},
      {Bus::Parallel4, as_it_is, rs_inverted, Cause::RsInverted},
      {Bus::Parallel4, as_it_is, top_lines_reversed, Cause::DbReversed},
      {Bus::Parallel4, halves_swapped, as_it_is, Cause::NibblesSwapped},
      {Bus::Spi, as_it_is, rs_low, Cause::RsStuckLow},
      {Bus::Spi, as_it_is, rs_inverted, Cause::RsInverted},
      {Bus::Spi, bits_reversed, as_it_is, Cause::LsbFirst},
  };
  for (const Miswired& one : cases) {
    for (const char* text : {"Greetings", "Temp 21 C", "FPGA LCD demo"}) {
      SCOPED_TRACE(std::string(bus_name(one.bus)) + ", case " +
                   std::to_string(&one - cases.data()) + ": " + text);
      Bench bench("WH1602B", one.bus);
      drive(bench, one.bus == Bus::Parallel4, one.of_byte, one.of_pulse, text);
      const Result result = bench.finish();
      EXPECT_EQ(result.verdict, Verdict::Fail);
      ASSERT_FALSE(result.findings.empty());
      EXPECT_EQ(result.findings.size(), 1);
      EXPECT_EQ(result.findings[0].first.cause, one.cause);
      EXPECT_THAT(result.findings[0].first.message, HasSubstr("'" + std::string(text, 4)));
      if (one.cause == Cause::RsStuckLow) {
        EXPECT_THAT(result.findings[0].first.message, HasSubstr(std::string(text, 7)));
      }
    }
  }
}

TEST(Miswiring, TakesNoRepeatedFunctionSetForText) {
  Bench bench;
  drive(bench, false, as_it_is, rs_low,
        "Hello\x01"
        "888");
  EXPECT_THAT(bench.finish().findings.at(0).first.message, testing::EndsWith("'Hello'"));
}

TEST(Miswiring, PairsTheNibblesAfterALoneWakeUp) {
  Bench bench("WC1602A", Bus::Parallel4);
  bench.wait(50ms).pulse(Access::WriteInstruction, 0x20).wait(5ms);
  commands(bench, {0x82, 0xC0, 0x10, 0x60});
  for (const unsigned letter : Bytes{'H', 'i'}) {
    bench.data(static_cast<std::uint8_t>(halves_swapped({true, letter}).byte));
  }
  EXPECT_CAUSES(bench, {"blank", Cause::NibblesSwapped});
}

TEST(Miswiring, IsNibblesOnTheLowLines) {
  Bench bench;
  drive(bench, true, as_it_is, on_low_lines, "Hello");
  EXPECT_CAUSES(bench, {"blank", Cause::OnLowLines});
}

TEST(Miswiring, IsAFourBitFunctionSetBeforeWholeBytes) {
  Bench bench;
  commands(bench.wait(50ms), {0x28, 0x0C, 0x01, 0x06}).text("Hello");
  const Result result = bench.finish();
  EXPECT_CAUSES(result, {"bus-width", Cause::WrongFunctionSet});
  EXPECT_THAT(words_of(result, Rule::BusWidth), HasSubstr("send function set 38h in place of 28h"));
}

TEST(Miswiring, IsNotFoundInSoundTrafficWhateverTheText) {
  std::mt19937 random(1);
  for (int round = 0; round < 30; ++round) {
    std::string text = "A";
    for (auto more = random() % 15; more != 0; --more) {
      text += static_cast<char>(round % 2 == 0 ? 0x21 + random() % 0x5E : 0xA1 + random() % 0x5E);
    }
    const Bus bus = std::vector{Bus::Parallel8, Bus::Parallel4, Bus::Spi}.at(random() % 3);
    Bench bench("WH1602B", bus);
    drive(
        bench, bus == Bus::Parallel4,
        [](Sent sent) {
          return Sent{sent.rs, sent.byte & 0xFF};
        },
        as_it_is, text);
    EXPECT_CAUSES(bench) << round;
  }
}

/// The start of an SSD1306's initialisation and some pixels, to the address of a WH1602B.
Result graphic_display(const Criteria& criteria = {}, Bus bus = Bus::I2c) {
  Bench bench(setup_for("WH1602B", bus), criteria);
  I2cMaster master(bench);
  master.send(0x3C, {0x00, 0xAE, 0xD5, 0x80, 0xA8, 0x3F, 0xD3, 0x00, 0x40, 0x8D, 0x14, 0x20, 0x00,
                     0xA1, 0xC8, 0xDA, 0x12, 0x81, 0xCF, 0xD9, 0xF1, 0xDB, 0x40, 0xA4, 0xA6, 0xAF});
  master.send(0x3C, {0x40, 0x00, 0x7F, 0x08, 0x08, 0x7F, 0x00, 0x81, 0xFF, 0x81});
  return bench.finish();
}

TEST(ForeignTraffic, GetsOneFindingThatSaysSo) {
  const Result result = graphic_display();
  EXPECT_CAUSES(result, {"garbled", Cause::Plain});
  EXPECT_THAT(words_of(result, Rule::Garbled), HasSubstr("not like a character LCD's"));
  EXPECT_TRUE(result.is_foreign);
}

TEST(ForeignTraffic, ShowsEveryFindingOnceItIsWaived) {
  const Result result = graphic_display(waiving("garbled"));
  EXPECT_FALSE(result.is_foreign);
  EXPECT_THAT(found_rules(result), testing::IsSupersetOf({"garbled", "bus-width"}));
  EXPECT_EQ(result.verdict, Verdict::Fail);
}

TEST(ForeignTraffic, IsNotAnLcdThatIsSentOddCharacters) {
  Bench bench;
  bench.initialise().strobe.high = 100ns;
  for (int code = 0; code < 16; ++code) bench.data(static_cast<std::uint8_t>(0xFF - 5 * code));
  EXPECT_CAUSES(bench, {"e-high", Cause::Plain});
}

}  // namespace
}  // namespace lcdsim::test
