#include <gmock/gmock.h>

#include <set>

#include <random>

#include "tests/sim/recording/contents.h"

namespace lcdsim::test {
namespace {

using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Optional;
using ::testing::StartsWith;

/// Four lines of header, so that the body starts on line 5.
std::string vcd(const std::string& body, const std::string& timescale = "1ps") {
  return "$timescale " + timescale +
         " $end\n$var wire 1 ! e $end\n$var wire 4 b db [7:4] $end\n$enddefinitions $end\n" + body;
}

std::string declaring(const std::string& declarations) {
  return declarations + "$enddefinitions $end\n";
}

auto is_refused(const std::string& place, const std::string& cause) {
  return AllOf(StartsWith(place), HasSubstr(cause));
}

TEST(Vcd, NamesHaveTheirScopesAndKeepTheirDeclaredRange) {
  const Contents contents = read(declaring(R"($scope module top $end
      $var wire 4 ! down [11:8] $end  $var reg 8 " up[0:7] $end  $var wire 2 # spaced [ 1 : 0 ] $end
      $scope module $end  $var wire 8 $ bare $end  $upscope $end
      $scope begin gen[2] $end  $var reg 8 % mem[3] [7:0] $end  $var wire 1 & \a.b $end
      $upscope $end $upscope $end )"));
  EXPECT_THAT(contents.signals,
              ElementsAre("top.down[11:8]", "top.up[0:7]", "top.spaced[1:0]", "top.bare[7:0]",
                          "top.gen[2].mem[3][7:0]", "top.gen[2].a.b"));
}

TEST(Vcd, SignalsWithOneCodeAreOneNet) {
  const auto signals =
      read(declaring("$var wire 1 ! a $end $var wire 1 ? b $end $var wire 1 ! c $end\n"))
          .header.signals;
  EXPECT_EQ(signals.at(0).net, signals.at(2).net);
  EXPECT_NE(signals.at(0).net, signals.at(1).net);
}

TEST(Vcd, BitsDumpedOneByOneAreABusAgain) {
  const Contents contents = read(
      declaring("$var wire 1 a db [5] $end $var wire 1 b db [4] $end $var wire 1 b rs $end\n") +
      "#0 1a 0b #1 zb\n");
  EXPECT_THAT(contents.signals, ElementsAre("db[5:4]", "rs"));
  EXPECT_THAT(contents.events,
              ElementsAre("0 db=1x", "0 db=10", "0 rs=0", "1000 db=1z", "1000 rs=z", "1000 end"));
}

TEST(Vcd, AShortValueIsExtendedWithZeroUnlessItStartsWithXOrZ) {
  EXPECT_THAT(read(vcd("b1 b\nbx1 b\nbZ0 b\nb0x b\n")).events,
              ElementsAre("0 db=0001", "0 db=xxx1", "0 db=zzz0", "0 db=000x", "0 end"));
}

TEST(Vcd, VhdlsWeakLevelsAreLevelsAndItsOtherValuesAreUnknown) {
  EXPECT_THAT(read(vcd("bLHZU b\nbW-X1 b\nH!\nl!\n-!\n")).events,
              ElementsAre("0 db=01zx", "0 db=xxx1", "0 e=1", "0 e=0", "0 e=x", "0 end"));
}

TEST(Vcd, AnyBlankMayStandBetweenWords) {
  EXPECT_THAT(read(vcd("#1 1! b11\r\n\r\nb\t#2\n0 !\n$comment #0 1! $end\n")).events,
              ElementsAre("1 e=1", "1 db=0011", "2 e=0", "2 end"));
}

TEST(Vcd, TimesAreScaledToTheNearestPicosecond) {
  EXPECT_THAT(read(vcd("#229999499\n1!\n#9000000000000000000\n", "1 fs")).events,
              ElementsAre("229999 e=1", "9000000000000000 end"));
  EXPECT_THAT(read(vcd("#3\n", "100 us")).events, ElementsAre("300000000 end"));
  EXPECT_THAT(read(vcd("#3.2\n", "10ns")).events, ElementsAre("32000 end"));
}

TEST(Vcd, TheUnknownsOfDumpoffAreAGapAndNoValues) {
  EXPECT_THAT(read(vcd("0!\n#5\n$dumpoff x! bx b $end\n#9\n$dumpon 1! $end\n")).events,
              ElementsAre("0 e=0", "5 gap", "9 e=1", "9 end"));
}

TEST(Vcd, SigroksExportIsSampledAtTheRateThatItStates) {
  const RecordingHeader header =
      read("$comment\n  Acquisition with 6/8 channels at 24 MHz\n$end\n" + vcd("")).header;
  EXPECT_EQ(header.timebase, Timebase::Sampled);
  EXPECT_EQ(header.sample_rate, Frequency::hertz(24'000'000));
}

TEST(Vcd, AnIlaNumbersItsSamplesWhateverItsTimescaleSays) {
  const std::string version = "$version Vivado v2020.2 (64-bit) $end\n";
  const Contents capture = read(version + vcd("#3\n1!\n"), {}, Frequency::hertz(100'000'000));
  EXPECT_EQ(capture.header.timebase, Timebase::Numbered);
  EXPECT_THAT(capture.events, ElementsAre("30000 e=1", "30000 end"));
  EXPECT_EQ(read(version + vcd("#5000000\n")).header.timebase, Timebase::Unstated);
}

/// Codes that look like values, times and keywords, over many blocks of the scanner.
TEST(Vcd, ChosenSignalsLoseNoChangeAmongManyOthers) {
  const std::vector<std::string> codes = {
      "b", "#", "$", "1", "r1", "b1", "#5", "longer_than_8a", "longer_than_8b"};
  std::string text = "$timescale 1ps $end\n";
  for (std::size_t i = 0; i < codes.size(); ++i) {
    text += "$var wire 1 " + codes[i] + " s" + std::to_string(i) + " $end\n";
  }
  text = declaring(text);
  std::vector<std::string> expected;
  std::mt19937 random(1);  // NOLINT(cert-msc32-c,cert-msc51-cpp): the test must repeat.
  for (int time = 0; time < 20'000; ++time) {
    text += '#' + std::to_string(time) + '\n';
    for (int change = 0; change < 4; ++change) {
      const std::size_t signal = random() % codes.size();
      const std::string bit(1, "01xz"[random() % 4]);
      text += (random() % 2 == 0 ? bit : 'b' + bit + ' ') + codes[signal] + '\n';
      if (signal == 1 || signal == 8) {
        expected.push_back(std::to_string(time) + " s" + std::to_string(signal) + '=' + bit);
      }
    }
  }
  expected.emplace_back("19999 end");
  EXPECT_EQ(read(text, {"s1", "s8"}).events, expected);
  EXPECT_THAT(refusal(text + "?\n"), StartsWith("capture:100012: "));
}

TEST(Vcd, AFileCutAtAnyByteOfItsBodyGivesWhatCameBefore) {
  const std::string header = "$var wire 1 !! long $end\n" + vcd("");
  const std::string body = "#100\n1!\nb1010 b\n#200\n0!!\n$comment c $end\n";
  const std::vector<std::string> all = read(header + body).events;
  for (std::size_t size = 1; size < body.size(); ++size) {
    Contents contents = read(header + body.substr(0, size));
    contents.events.pop_back();
    EXPECT_TRUE(std::equal(contents.events.begin(), contents.events.end(), all.begin())) << size;
    // A last line needs no line end, if its words are whole and can be no other.
    const std::string last_line = body.substr(0, size).substr(body.rfind('\n', size - 1) + 1);
    const std::set<std::string> whole = {"",        "#1",   "#10", "#100",
                                         "b1010 b", "#200", "0!!", "$comment c $end"};
    EXPECT_EQ(contents.cut.has_value(), whole.count(last_line) == 0) << last_line;
  }
  EXPECT_THAT(read(vcd("#100\n1!\n#2")).cut,
              Optional(HasSubstr("capture:7: the recording is cut")));
}

TEST(Vcd, MigenEndsItsHeaderWithItsFirstValues) {
  EXPECT_THAT(read("$var wire 1 ! e $end\n$dumpvars\n0!\n$end\n#0\n#5\n1!\n").events,
              ElementsAre("0 e=0", "5000 e=1", "5000 end"));
}

TEST(Vcd, PyMtlKeepsPythonsPrefixOnItsValues) {
  const Contents contents = read(
      "$version PyMTL 3 (Mamba) $end $timescale 10ps $end $var reg 1 ! e $end\n"
      "$var reg 4 # db $end $enddefinitions $end\nb0b0 !\nb0b0101 #\n#100\nb0b1 !\n");
  EXPECT_THAT(contents.events, ElementsAre("0 e=0", "0 db=0101", "1000 e=1", "1000 end"));
  EXPECT_THAT(contents.header.notes, ElementsAre(HasSubstr("100 ticks a clock")));
}

TEST(Vcd, ABrokenHeaderIsRefusedAtItsLine) {
  EXPECT_THAT(refusal("$date x $end\n$var wire 1 ! a $end\n"),
              is_refused("capture:2:", "ends before"));
  EXPECT_THAT(refusal("$var wire 1 ! a\n$var wire 1 ? b $end\n"),
              is_refused("capture:2:", "no $end"));
  EXPECT_THAT(refusal("$var wire 1 ! a $end\n#0\n1!\n"),
              is_refused("capture:2:", "$enddefinitions"));
  EXPECT_THAT(refusal(declaring("\n$var wire one ! a $end\n")), is_refused("capture:2:", "width"));
  EXPECT_THAT(refusal(declaring("$var wire 1 $end\n")), is_refused("capture:1:", "a name"));
  EXPECT_THAT(refusal(declaring("$upscope $end\n")), is_refused("capture:1:", "no $scope"));
  EXPECT_THAT(refusal(declaring("$var port 1 <0 e $end\n")), is_refused("capture:1:", "extended"));
  EXPECT_THAT(refusal(vcd("", "1 parsec")), is_refused("capture:1:", "timescale"));
}

TEST(Vcd, ABrokenBodyIsRefusedAtItsLine) {
  EXPECT_THAT(refusal(vcd("#9\n1!\n#8\n")), is_refused("capture:7:", "backwards"));
  EXPECT_THAT(refusal(vcd("#-1\n")), is_refused("capture:5:", "not a time"));
  EXPECT_THAT(refusal(vcd("1?\n")), is_refused("capture:5:", "no $var declares"));
  EXPECT_THAT(refusal(vcd("b12 b\n")), is_refused("capture:5:", "not a value"));
  EXPECT_THAT(refusal(vcd("b10000 b\n")), is_refused("capture:5:", "wider"));
  EXPECT_THAT(refusal(vcd("$dumpvrs\n1!\n#1\n$end\n")), is_refused("capture:7:", "no $end"));
  EXPECT_THAT(refusal(vcd("#1\n") + vcd("")), is_refused("capture:6:", "two runs"));
}

TEST(Vcd, EachLimitIsTakenAndOnePastItIsRefused) {
  const auto wide = [](const char* bits) {
    return declaring(std::string("$var reg ") + bits + " ! a $end\n");
  };
  EXPECT_EQ(refusal(wide("1000000")), "");
  EXPECT_THAT(refusal(wide("1000001")), is_refused("capture:1:", "limit"));
  EXPECT_THAT(refusal(wide("99999999999999999999")), is_refused("capture:1:", "limit"));

  std::string scopes;
  for (int depth = 0; depth < 256; ++depth) scopes += "$scope module m $end\n";
  EXPECT_EQ(refusal(declaring(scopes)), "");
  EXPECT_THAT(refusal(declaring(scopes + "$scope module m $end\n")),
              is_refused("capture:257:", "limit"));

  EXPECT_EQ(refusal(vcd("#4320000\n", "1 s")), "");
  EXPECT_THAT(refusal(vcd("#4320001\n", "1 s")), is_refused("capture:5:", "limit of 50 days"));
  EXPECT_THAT(refusal(vcd('#' + std::string(60, '9') + '\n')), is_refused("capture:5:", "limit"));

  EXPECT_EQ(refusal(vcd('b' + std::string((1 << 20) - 1, '0') + " b\n")), "");
  EXPECT_THAT(refusal(vcd('b' + std::string(1 << 20, '0') + " b\n")),
              is_refused("capture:5:", "limit"));
}

}  // namespace
}  // namespace lcdsim::test
