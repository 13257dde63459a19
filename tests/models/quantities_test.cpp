#include "models/base/quantities.h"

#include <gmock/gmock.h>
#include <lcdsim/error.h>
#include <rapidcheck.h>

#include "models/base/text.h"
#include "tests/support/master.h"

namespace lcdsim::test {
namespace {

TEST(Times, AreReadExactlyInEveryUnit) {
  EXPECT_EQ(parse_time("79.999ns"), Time(79'999));
  EXPECT_EQ(parse_time(" 1.53 MS "), 1530us);
  EXPECT_EQ(parse_time("2µs"), 2us);
  EXPECT_EQ(parse_time("1e-3s"), 1ms);
  EXPECT_EQ(parse_time("86400.000000000001 s"), 24h + Time(1));
  for (const char* bad :
       {"", "5", "-5ns", "ns", "1,5ms", "nan s", "0x10ns", "1e30s", "5 parsecs"}) {
    EXPECT_THROW(parse_time(bad), Error) << bad;
  }
}

TEST(Times, ArePrintedSoThatOnePicosecondShows) {
  EXPECT_EQ(to_string(Time(79'999)), "79.999 ns");
  EXPECT_EQ(to_string(Time{}), "0 ns");
  EXPECT_EQ(to_string(1530us), "1.53 ms");
  EXPECT_EQ(to_string(-20ns), "-20 ns");
  EXPECT_EQ(instant(40ms + 1240ns), "40.001240 ms");
  EXPECT_EQ(rounded(Time(52'578'948)), "52.58 us");
}

TEST(Frequencies, AreReadAndCountedWithoutDrift) {
  EXPECT_EQ(parse_frequency("32.768 kHz"), Frequency::hertz(32'768));
  EXPECT_EQ(parse_frequency("50mhz"), Frequency::hertz(50'000'000));
  EXPECT_EQ(periods(24'000'000, parse_frequency("24MHz")), 1s);
  for (const char* bad : {"0", "0Hz", "-1MHz", "fast", "inf", "1e99"}) {
    EXPECT_THROW(parse_frequency(bad), Error) << bad;
  }
}

TEST(Quantities, ReadBackExactlyAsTheyArePrinted) {
  EXPECT_TRUE(rc::check([] {
    const Time time(*rc::gen::inRange<std::int64_t>(0, kLatestTime.count()));
    const auto frequency =
        Frequency::millihertz(*rc::gen::inRange<std::int64_t>(100, 500'000'000'000'000));
    return parse_time(as_flag(time)) == time && parse_frequency(as_flag(frequency)) == frequency;
  }));
}

TEST(Volts, AreReadAsEngineersWriteThem) {
  for (const char* text : {"3.3", "3.3V", "3V3", "3.30 v"})
    EXPECT_EQ(parse_volts(text), 3.3) << text;
  EXPECT_THROW(parse_volts("high"), Error);
}

TEST(Text, IsTheSameHoweverAnEditorSavedIt) {
  using namespace std::string_literals;
  for (const std::string& bytes :
       {"\xEF\xBB\xBF"
        "aé\r\n"s,
        "aé\r"s,
        "\xFF\xFE"
        "a\0\xE9\0\r\0\n\0"s,
        "\xFE\xFF\0a\0\xE9\0\n"s, "a\0\xE9\0\n\0"s, "\xFF\xFE\0\0a\0\0\0\xE9\0\0\0\n\0\0\0"s}) {
    EXPECT_EQ(normalize_text(bytes), "aé\n");
  }
  EXPECT_EQ(normalize_text("\xFF\xFE\x3D\xD8\x00\xDE"s), "😀");
}

TEST(Text, ReachesATerminalWithNoControlCharacter) {
  EXPECT_EQ(printable("é\x1b[2J\xC2\x9B\xFF\xC0\x80"), "é\\x1b[2J\\xc2\\x9b\\xff\\xc0\\x80");
}

}  // namespace
}  // namespace lcdsim::test
