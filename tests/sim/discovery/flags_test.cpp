#include <gmock/gmock.h>

#include "sim/commands/board_flags.h"
#include "sim/discovery/flags/given.h"
#include "sim/discovery/pin_map.h"
#include "sim/discovery/wire_text.h"
#include "sim/run/spec_words.h"
#include "tests/sim/discovery/bench.h"

namespace lcdsim::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

Signals some_ports() {
  return declare(
      "in:clk in:sw[7:0] in:line[127:0] out:lcd_en out:lcd_rs out:oe out:d[11:8] out:up[0:7] "
      "io:gpio[15:0] out:wide[99:0]");
}

Wiring wired(const std::string& line, const Signals& signals) {
  return discovery::given_pins(board_from(flags(line)), signals).wiring;
}

std::string refusal(const std::string& line) {
  try {
    wired(line, some_ports());
    discovery::given_inputs(board_from(flags(line)), some_ports());
  } catch (const Error& error) {
    return error.what();
  }
  return Tape("e rs db[7:0] scl sda x").find(line);
}

TEST(Slices, CountFromTheDeclaredRange) {
  const Signals ports = some_ports();
  EXPECT_THAT(parse_wires("d[9]", ports), ElementsAre(Wire{6, 1}));
  EXPECT_THAT(parse_wires("d[11:10]", ports), ElementsAre(Wire{6, 2}, Wire{6, 3}));
  EXPECT_THAT(parse_wires("d[10:11]", ports), ElementsAre(Wire{6, 3}, Wire{6, 2}));
  EXPECT_THAT(parse_wires("up[0:1]", ports), ElementsAre(Wire{7, 6}, Wire{7, 7}));
}

TEST(Slices, AreWrittenAsTheyAreRead) {
  const Signals ports = some_ports();
  for (const char* text :
       {"d", "d[9]", "d[10:8]", "d[8:11]", "up", "up[2:5]", "up[7:0]", "lcd_en"}) {
    EXPECT_EQ(slice_name(parse_wires(text, ports), ports), text);
  }
}

TEST(Paths, MayLeaveOutLeadingScopesAndIgnoreCase) {
  const Signals signals = declare("tb.dut.e tb.e tb.dut.RS tb.a.x tb.b.x tb.gen[1].y");
  EXPECT_THAT(parse_wires("e", signals), ElementsAre(Wire{1, 0}));
  EXPECT_THAT(parse_wires("dut.e", signals), ElementsAre(Wire{0, 0}));
  EXPECT_THAT(parse_wires("rs", signals), ElementsAre(Wire{2, 0}));
  EXPECT_THAT(parse_wires("gen[1].y", signals), ElementsAre(Wire{5, 0}));
  EXPECT_THROW(parse_wires("x", signals), Error);
  EXPECT_THROW(parse_wires("ut.e", signals), Error);
}

TEST(Paths, AreListedForTheBuildWithoutSlices) {
  EXPECT_THAT(tapped_paths(board_from(
                  flags("--pin e=u.bus[4] --pin db=u.bus[3:0] --pin rs=rs --pin rw=g[0].rw"))),
              ElementsAre("u.bus", "g[0].rw"));
}

std::string printed(const std::string& pin) {
  Arguments arguments;
  arguments.flags["--pin"] = {pin};
  return as_flags(board_from(arguments)).at(0);
}

TEST(Flags, ArePrintedAsTheyAreRead) {
  const std::string line =
      "--clock 50MHz --clock aux=1kHz --reset rst_n=low --drive go=1@20ms --drive sw=0x2A "
      "--drive line=0x48656C6C6F2C204C4344 --pin db_oen=t --pin db4=d[3] --pin rw=none";
  RunSpec spec;
  spec.board = board_from(flags(line));
  EXPECT_EQ(join(as_words(spec), " "), line);
}

TEST(Flags, AreQuotedWhereAShellWouldChangeThem) {
  EXPECT_EQ(printed("e=top.lcd_e"), "--pin e=top.lcd_e");
  EXPECT_EQ(printed("db=d[7:4]"), "--pin 'db=d[7:4]'");
  EXPECT_EQ(printed("e=it's $(on)"), "--pin 'e=it'\\''s $(on)'");
}

TEST(Flags, ThatAreWrongSayWhy) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"--pin e", "ROLE=SIGNAL"},
      {"--pin sdaoe=oe", "did you mean 'sda_oe'"},
      {"--pin e=lcd_em", "did you mean 'lcd_en'"},
      {"--pin e=", "there is no port"},
      {"--pin e=d[3]", "has no bit 3; it is [11:8]"},
      {"--pin e=d[99999999999]", "there is no port"},
      {"--pin e=d", "e takes one bit"},
      {"--pin db=gpio", "4 or 8 bits"},
      {"--pin e=clk", "is an input"},
      {"--pin sda_in=oe", "is an output"},
      {"--pin e=wide[64]", "rightmost 64 bits"},
      {"--pin e=none", "only rw, e2 and csb"},
      {"--pin e=oe --pin rs=oe", "both rs and e"},
      {"--pin e=oe --pin db=gpio[3:0] --pin rs=gpio[2]", "both db6 and rs"},
      {"--clock d=1MHz", "is not an input"},
      {"--clock sw=1MHz", "name one, such as sw[0]"},
      {"--clock 1MHz --clock 2MHz", "which port takes each"},
      {"--clock clk=1MHz --reset clk=low", "already given"},
      {"--clock clk=1MHz --drive clk=1", "already given"},
      {"--reset sw[0]", "sw[0]=low or sw[0]=high"},
      {"--drive sw", "PORT=VALUE"},
      {"--drive sw=256", "does not fit"},
      {"--drive sw=-1", "is not a value"},
      {"--drive sw=0xZ", "is not a value"},
      {"--drive sw=", "is not a value"},
      {"--drive sw=1@soon", "soon"},
  };
  for (const auto& [line, reason] : cases) EXPECT_THAT(refusal(line), HasSubstr(reason)) << line;
}

TEST(Flags, OfTwoBusesAreRefused) {
  Tape tape("e rs db[7:0] scl sda x");
  EXPECT_THAT(tape.find("--pin e=e --pin sda=sda"), HasSubstr("no one bus"));
  EXPECT_THAT(tape.find("--pin e=e --bus i2c"), HasSubstr("--bus i2c has no E"));
  EXPECT_THAT(tape.find("--pin e2=x"), HasSubstr("this module has one enable"));
}

std::vector<DriveInput> drives_of(const std::string& text) {
  Arguments arguments;
  arguments.flags["--drive"] = {text};
  return discovery::given_inputs(board_from(arguments), some_ports()).stimulus.drives;
}

TEST(Drive, TakesEveryUsualFormOfANumber) {
  for (const char* value : {"42", "0x2A", "0b10_1010", "8'h2a", "'d42", "\"*\""}) {
    EXPECT_EQ(drives_of(std::string("sw=") + value).at(0).value, 42U) << value;
  }
  const DriveInput later = drives_of("sw[5:4]=2@1.5ms").at(0);
  EXPECT_EQ(std::make_tuple(later.bits.offset, later.bits.width, later.value, later.at),
            std::make_tuple(4, 2, 2U, Time(1500us)));
}

TEST(Drive, FillsAWidePortWithText) {
  const std::vector<DriveInput> drives = drives_of("line=\"me@ABCDEFGH\"");
  ASSERT_EQ(drives.size(), 2U);
  EXPECT_EQ(drives[0].value, 0x4142434445464748U);
  EXPECT_EQ(drives[1].value, 0x6D6540U);
  EXPECT_EQ(drives[1].bits.offset, 64);
}

TEST(PinMap, PutsFourBitsOnTheUpperHalfOfDbAndKeepsXAndZ) {
  const Signals signals = declare("e d[3:0]");
  PinMap map(wired("--pin e=e --pin db=d", signals), signals);
  EXPECT_EQ(map.pins()[Pin::E], Logic::X);
  map.apply({0ns, 1, {0b1010, 0b1100}});
  const Pins pins = map.pins();
  EXPECT_THAT((std::vector{pins[Pin::Db7], pins[Pin::Db6], pins[Pin::Db5], pins[Pin::Db4],
                           pins[Pin::Db3], pins[Pin::Rw]}),
              ElementsAre(Logic::X, Logic::Z, Logic::High, Logic::Low, Logic::Z, Logic::Low));
}

TEST(PinMap, LetsGoOfAPinWhoseEnableIsOff) {
  const Signals ports = declare("out:o out:t in:i out:pull");
  const Wiring wiring =
      wired("--pin sda=o --pin sda_oen=t --pin sda_in=i --pin scl_oe=pull", ports);
  PinMap map(wiring, ports);
  EXPECT_THAT(map.nets(), testing::UnorderedElementsAre(0, 1, 3));
  map.apply({0ns, 0, {1, 0}});
  for (const std::uint64_t level : {0U, 1U}) {
    map.apply({0ns, 1, {level, 0}});
    map.apply({0ns, 3, {level, 0}});
    EXPECT_EQ(map.pins()[Pin::Sda], level == 0 ? Logic::High : Logic::Z);
    EXPECT_EQ(map.pins()[Pin::Scl], level == 0 ? Logic::Z : Logic::Low);
  }
  EXPECT_EQ(listener(wiring, Pin::Sda, ports), (Wire{2, 0}));
  EXPECT_EQ(listener(wiring, Pin::Scl, ports), std::nullopt);
}

TEST(PinMap, ShowsARecordedInputWhereTheMasterLetsGo) {
  const Signals signals = declare("oe i");
  PinMap map(wired("--pin sda_oe=oe --pin sda_in=i", signals), signals);
  map.apply({0ns, 0, {0, 0}});
  map.apply({0ns, 1, {0, 0}});
  EXPECT_EQ(map.pins()[Pin::Sda], Logic::Low);
}

}  // namespace
}  // namespace lcdsim::test
