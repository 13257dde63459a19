#include <gmock/gmock.h>
#include <sys/stat.h>

#include <fstream>

#include "tests/sim/recording/packing.h"
#include "tests/sim/replay/trace.h"

namespace lcdsim::test {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::Not;

constexpr Frequency megahertz(std::int64_t count) { return Frequency::hertz(count * 1'000'000); }

MATCHER_P2(PassesWith, first_row, second_row, "") {
  *result_listener << arg.text;
  return arg.status == 0 && arg.findings.empty() &&
         arg.screen == std::vector<std::string>{first_row, second_row};
}

MATCHER_P2(PassesIncompleteWith, first_row, second_row, "") {
  *result_listener << arg.text;
  return arg.status == 0 && arg.findings == std::vector<std::string>{"warning[incomplete]"} &&
         arg.screen == std::vector<std::string>{first_row, second_row};
}

TEST(Check, ASimulationIsExactAndPoweredAtTimeZero) {
  Trace driver;
  driver.strobe.high = 230ns;
  driver.initialise().text("Hello");
  EXPECT_THAT(check(driver.vcd()), PassesWith("Hello", ""));
  EXPECT_THAT(check(driver.vcd(), {"--power-on", "21ms"}).findings, ElementsAre("error[power-on]"));
  driver.strobe.high -= Time(1);
  driver.text("!");
  EXPECT_THAT(check(driver.vcd()).findings, ElementsAre("error[e-high]"));
}

TEST(Check, ACapturesTimeZeroIsNotPowerOn) {
  Trace driver;
  driver.wait(1ms).command(0x38).command(0x0C).command(0x01).text("Hello");
  const std::string capture = driver.csv(megahertz(100));
  const auto powered = [&](const char* time) {
    return check(capture, {"--sample-rate=100MHz", std::string("--power-on=") + time});
  };
  EXPECT_THAT(check(capture, {"--sample-rate", "100MHz"}), PassesWith("Hello", ""));
  EXPECT_THAT(powered("0").findings, ElementsAre("error[power-on]"));
  EXPECT_THAT(powered("-30ms"), PassesWith("Hello", ""));
  EXPECT_THAT(check(driver.vcd(), {"--power-on", "unknown"}), PassesWith("Hello", ""));
}

TEST(Check, ASampledIntervalPassesFailsOrIsUndecided) {
  // At 100 MHz, n samples lie strictly between (n - 1) and (n + 1) times 10 ns; the limit is 230.
  for (const auto& [high, status] : {std::pair{240ns, 0}, {230ns, 3}, {220ns, 1}}) {
    Trace driver;
    driver.strobe.high = high;
    driver.initialise().text("Hello");
    const Checked checked = check(driver.csv(megahertz(100)), {"--sample-rate", "100MHz"});
    EXPECT_EQ(checked.status, status) << checked.text;
  }
}

TEST(Check, ACaptureThatStatesNoRateIsTakenAtTheSlowestThatFits) {
  for (const int rate : {16, 24, 100}) {
    Trace driver;
    driver.strobe = {1013ns, 2037ns, 1111ns, 2171ns};
    driver.initialise().text("Hello");
    EXPECT_THAT(check(driver.csv(megahertz(rate))).text,
                HasSubstr(std::to_string(rate) + " MHz is assumed"));
  }
}

TEST(Check, ARateThatIsMissingOrContradictedIsRefused) {
  const Checked ila = check("Sample in Buffer,rs,e,db[7:0]\n0,0,0,00\n");
  EXPECT_EQ(ila.status, 2);
  EXPECT_THAT(ila.text, HasSubstr("--sample-rate"));
  EXPECT_THAT(check("; Samplerate: 1 MHz\nrs,e,db[7:0]\n0,0,00\n", {"--sample-rate", "2MHz"}).text,
              HasSubstr("sampled at 1 MHz"));
}

TEST(Check, AVcdOfUnknownOriginSaysThatItIsTakenAsExact) {
  Trace driver;
  driver.initialise().text("Hello");
  const std::string vcd = driver.vcd();
  EXPECT_THAT(check(vcd).text, Not(HasSubstr("taken as exact")));
  EXPECT_THAT(check(vcd.substr(vcd.find("$timescale"))).text, HasSubstr("taken as exact"));
}

TEST(Check, APipeIsReadAsOftenAsFindingThePinsNeeds) {
  Trace driver(Bus::Parallel4);
  driver.strobe = {1013ns, 2037ns, 1111ns, 2171ns};
  driver.initialise();
  for (int screen = 0; screen < 200; ++screen) driver.command(0x80).text("Hello, world");
  const std::string capture = driver.csv(
      megahertz(100),
      {"Channel 0", "Channel 1", "Channel 2", "Channel 3", "Channel 4", "Channel 5", "Channel 6"});
  for (const std::string& bytes : {capture, gzipped(capture)}) {
    const Workspace workspace;
    ASSERT_EQ(mkfifo(workspace.path("pipe").c_str(), S_IRWXU), 0);
    const Process writer({{"cp", workspace.write("capture", bytes), workspace.path("pipe")}});
    const Checked checked = judged(workspace, {"check", "-"}, workspace.path("pipe"));
    EXPECT_THAT(checked, PassesWith("Hello, world", ""));
    EXPECT_EQ(checked.transfers, 8 + 200 * 13);
  }
}

TEST(Check, ARecordingThatIsCutOffGivesItsFindingsAndAWarning) {
  Trace driver;
  driver.strobe.high = 100ns;
  const std::size_t initialised = (driver.initialise().text("Hel"), driver.vcd().size());
  driver.text("lo");
  const Checked checked = check(driver.vcd().substr(0, initialised + 4));
  EXPECT_THAT(checked.findings, ElementsAre("error[e-high]", "warning[incomplete]"));
  EXPECT_THAT(checked.screen, ElementsAre("Hel", ""));
  EXPECT_THAT(checked.text, HasSubstr("cut off"));
}

TEST(Check, ADumpThatStoppedAtItsLimitIsIncomplete) {
  Trace driver;
  const std::string limit = "$comment Dump file limit (900 bytes) exceeded. $end\n";
  const std::string initialised = (driver.initialise(), driver.vcd());
  EXPECT_EQ(check(initialised + limit).status, 3) << "nothing could show yet";
  const std::string whole = (driver.text("Hello"), driver.vcd());
  EXPECT_THAT(check(whole + limit), PassesIncompleteWith("Hello", ""));
  EXPECT_THAT(check(whole + "$comment the speed limit holds $end\n"), PassesWith("Hello", ""));
  std::string goes_on = whole;
  goes_on.insert(whole.find("\n#", whole.size() / 2) + 1, limit);
  EXPECT_THAT(check(goes_on), PassesWith("Hello", ""));
}

TEST(Check, ARecordingWithNoTransferNeverPasses) {
  Trace driver;
  driver.wait(1s);
  EXPECT_THAT(check(driver.vcd()).findings, ElementsAre("error[no-traffic]"));
}

TEST(Check, AnUnknownLevelCountsWhereTheChipUsesIt) {
  Trace driver;
  driver.initialise().set(Pin::Db3, Logic::X).wait(1ms).text("Hello");
  EXPECT_THAT(check(driver.vcd()), PassesWith("Hello", ""));
  driver.set(Pin::Db3, Logic::Z).wait(1us).set(Pin::E, true).wait(1us).set(Pin::E, false).wait(1ms);
  EXPECT_THAT(check(driver.vcd()).findings, ElementsAre("error[unknown]"));
}

TEST(Check, RecordedReadsAreComparedWithTheModels) {
  for (const Bus bus : {Bus::Parallel8, Bus::Parallel4}) {
    const auto read_back = [bus](std::uint8_t data, std::uint8_t address) {
      Trace driver(bus);
      driver.initialise().text("Hi").command(0x81);
      driver.read(Access::ReadData, data).wait(100us);
      return check(driver.read(Access::ReadStatus, address).vcd());
    };
    EXPECT_THAT(read_back('i', 2), PassesWith("Hi", ""));
    EXPECT_THAT(read_back('j', 2).findings, ElementsAre("error[read-data]"));
    EXPECT_THAT(read_back('i', 3).findings, ElementsAre("error[read-data]"));
  }
}

TEST(Check, ARealChipThatSaysItIsReadyEarlyIsBelieved) {
  Trace driver(Bus::Parallel4);
  driver.initialise().send(Access::WriteData, 'H');
  driver.read(Access::ReadStatus, 0x80).wait(10us);
  driver.read(Access::ReadStatus, 0x01).wait(2us).text("i");
  EXPECT_THAT(check(driver.csv(megahertz(100)), {"--sample-rate", "100MHz"}), PassesWith("Hi", ""));
}

TEST(MidStream, EitherNibblePhaseIsFoundAfterAnyPulse) {
  // Nibbles come at an even pace, so only RS and the bytes themselves can tell.
  const std::string row = "T=21.5C";
  for (std::size_t missed = 0; missed < 2 * row.size(); ++missed) {
    Trace driver(Bus::Parallel4);
    driver.strobe.low = 100us;
    for (std::size_t pulse = 0; pulse < 2 * row.size(); ++pulse) {
      if (pulse == missed) driver.start_capture();
      driver.pulse(Access::WriteData, static_cast<std::uint8_t>(row[pulse / 2] << 4 * (pulse % 2)));
    }
    driver.send(Access::WriteInstruction, 0xC0);
    for (const char letter : row) driver.send(Access::WriteData, static_cast<std::uint8_t>(letter));
    const Checked checked = check(driver.csv(megahertz(100)), {"--sample-rate", "100MHz"});
    EXPECT_THAT(checked, PassesWith("", row)) << missed;
    EXPECT_THAT(checked.text,
                HasSubstr(missed % 2 == 0 ? "at the start of a byte" : "between two nibbles"));
  }
}

TEST(MidStream, TheWidthIsThatOfTheTrafficNotOfTheProbes) {
  for (const bool four_bit : {false, true}) {
    Trace driver(Bus::Parallel8);
    driver.four_bit = four_bit;
    driver.command(0x80).text("Hello").command(0xC0).text("world");
    const Checked checked = check(driver.csv(megahertz(100)), {"--sample-rate", "100MHz"});
    EXPECT_THAT(checked, PassesWith("Hello", "world"));
    EXPECT_THAT(checked.text, HasSubstr(four_bit ? "4-bit mode" : "8-bit mode"));
  }
}

TEST(MidStream, AnAddressBetweenTheLinesMeansOneLine) {
  Trace driver;
  driver.command(0x80).text("Hello").command(0xB0).text("far");
  const Checked checked = check(driver.vcd(), {"--power-on", "unknown"});
  EXPECT_THAT(checked, PassesWith("Hello", ""));
  EXPECT_THAT(checked.text, HasSubstr("one line"));
}

TEST(MidStream, AFaultIsStillFound) {
  Trace driver(Bus::Parallel4);
  driver.command(0x80);
  for (const char letter : std::string("Hello")) {
    driver.send(Access::WriteData, static_cast<std::uint8_t>(letter)).wait(20us);
  }
  const Checked checked = check(driver.csv(megahertz(100)), {"--sample-rate", "100MHz"});
  EXPECT_THAT(checked.findings, ElementsAre("error[busy]")) << checked.text;
  EXPECT_THAT(checked.screen, ElementsAre("Hello", ""));
}

TEST(MidStream, ASimulationThatNeverInitialisesIsNotExcused) {
  Trace driver(Bus::Parallel4);
  driver.wait(50ms).command(0x80).text("Hello");
  EXPECT_EQ(check(driver.vcd()).status, 1);
}

TEST(Gap, OneThatLeavesThePinsAsTheyWereHidesNothing) {
  Trace driver;
  driver.initialise().text("Hel");
  driver.dump(false).wait(1s);
  driver.dump(true).text("lo");
  const Checked checked = check(driver.vcd());
  EXPECT_THAT(checked, PassesIncompleteWith("Hello", ""));
  EXPECT_THAT(checked.text, HasSubstr("1 gap"));
  EXPECT_THAT(check(driver.vcd(), {"--strict"}).findings, ElementsAre("error[incomplete]"));
  EXPECT_EQ(check(driver.vcd(), {"--strict", "--waive", "incomplete"}).status, 0);
}

TEST(Gap, AfterOneThatHidTrafficThePhaseIsFoundAgain) {
  Trace driver(Bus::Parallel4);
  driver.initialise().text("Hello");
  driver.dump(false).text("abc").pulse(Access::WriteData, 0x40);
  driver.dump(true).pulse(Access::WriteData, 0x10).wait(100us).command(0xC0).text("world");
  EXPECT_THAT(check(driver.vcd()), PassesIncompleteWith("", "world"));
}

TEST(Gap, ADumpThatIsSwitchedOnLateStartsInMidStream) {
  Trace driver(Bus::Parallel4);
  driver.dump(false).initialise();
  driver.dump(true).command(0x80).text("Hello");
  const Checked checked = check(driver.vcd());
  EXPECT_THAT(checked, PassesWith("Hello", ""));
  EXPECT_THAT(checked.text, HasSubstr("mid-stream"));
}

TEST(Signals, EachHasALineWithItsWidthAndTheValuesThatDiffer) {
  const Workspace workspace;
  const std::string low(64, '0');
  workspace.write(
      "a.vcd",
      "$scope module t $end $var reg 1 ! e $end $var reg 65 # wide [64:0] $end\n"
      "$var real 64 % r $end $var reg 1 & idle\xFF $end $upscope $end $enddefinitions $end\n"
      "#0 0! b0 # r1.5 % #1 0! b0" +
          low + " # r2 % #2 1! b1" + low + " # r2 %\n");
  EXPECT_EQ(workspace.lcdsim({"signals", "a.vcd"}).out,
            "t.e           1         2\n"
            "t.wide       65         2\n"
            "t.r          64         2\n"
            "t.idle\\xff    1         0\n");
}

}  // namespace
}  // namespace lcdsim::test
