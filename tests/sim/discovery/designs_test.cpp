#include <fmt/core.h>
#include <gmock/gmock.h>

#include "tests/support/workspace.h"

// Small designs, one of each kind that people publish, run as a user would run them.

namespace lcdsim::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

/// A legal driver for a 100 kHz clock that writes "Hello, LCD" after its power-on wait, if `go`.
/// The wait is loaded by the reset alone, so a run that misses the reset breaks `power-on`.
constexpr const char* kDriver = R"(
module driver #(parameter FOUR = 0) (input clk, rst, go, output reg e, rs, output reg [7:0] db);
  wire [119:0] bytes = {FOUR ? 16'h3228 : 16'h3838, 24'h0C0106, "Hello, LCD"};
  wire [7:0] next = bytes[119 - 8 * at -: 8];
  reg [11:0] pause;
  reg [3:0] at;
  reg [1:0] phase;
  reg second;
  always @(posedge clk)
    if (rst) {pause, at, phase, second, e, rs, db} <= {12'd4000, 17'd0};
    else if (pause != 0) pause <= pause - 1;
    else if (at != 15 && go) begin
      phase <= phase == 2 ? 0 : phase + 1;
      e <= phase == 1;
      if (phase == 0) {rs, db} <= {at >= 5, second ? next << 4 : next};
      if (phase == 2) begin
        pause <= 200;
        second <= FOUR && !second;
        if (!FOUR || second) at <= at + 1;
      end
    end
endmodule
)";

/// The same bytes through a PCF8574 at 27h. It stops for good at a missing acknowledge.
constexpr const char* kBackpackDriver = R"(
module backpack(input clk, output reg scl = 1, output reg pull = 0, input sda);
  wire [119:0] bytes = {40'h32280C0106, "Hello, LCD"};
  reg [12:0] pause = 5000;
  reg [4:0] nibble = 0, place = 0;
  reg [1:0] phase = 0;
  reg strobe = 0, low_first = 1;
  wire [7:0] port = {bytes[119 - 4 * nibble -: 4], 1'b1, strobe, 1'b0, nibble >= 10};
  wire [18:0] frame = {8'h4E, 1'b1, port, 2'b10};
  always @(posedge clk)
    if (pause != 0) pause <= pause - 1;
    else if (nibble != 30) begin
      phase <= phase + 1;
      if (place == 0 || place == 20) begin
        if (phase == 3) {pull, place} <= place == 0 ? 6'h21 : 6'h00;
        if (phase == 3 && place == 20) begin
          {low_first, strobe} <= low_first ? 2'b01 : strobe ? 2'b00 : 2'b10;
          if (!low_first && !strobe) {nibble, pause} <= {nibble + 5'd1, 13'd200};
        end
      end else case (phase)
        0: scl <= 0;
        1: pull <= !frame[19 - place];
        2: scl <= 1;
        3: if (place == 9 && sda) nibble <= 30; else place <= place + 1;
      endcase
    end
endmodule
)";

class PublicKind : public testing::Test {
 protected:
  /// Everything that a run of `top` prints, and then its exit code.
  std::string run(const std::string& top, std::vector<std::string> more = {},
                  const char* driver = kDriver) {
    workspace_.write("top.v", driver + top + "\nendmodule\n");
    more.insert(more.begin(), {"run", "top.v", "--expect", "Hello, LCD"});
    if (more.size() == 4 || more[4] != "--clock") more.insert(more.end(), {"--clock", "100kHz"});
    const Completion done = workspace_.lcdsim(more);
    return done.out + done.err + "exit " + std::to_string(done.status);
  }

  static auto passes_with(const std::string& flags) {
    return AllOf(HasSubstr("exit 0"), HasSubstr(flags));
  }

  Workspace workspace_;
};

TEST_F(PublicKind, AResetIsFoundActiveLowThoughItsNameDoesNotSay) {
  const std::string top = R"(module top(input clock, reset, output E, RS, output [7:0] Din);
      driver d(clock, !reset, 1'b1, E, RS, Din);)";
  EXPECT_THAT(run(top), passes_with("--reset reset=low"));
  EXPECT_THAT(
      run(top, {"--reset", "reset=high"}),
      AllOf(HasSubstr("exit 1"), HasSubstr("held in reset"), HasSubstr("--reset reset=low")));
}

TEST_F(PublicKind, OnlyTheKeyThatResetsIsTakenThoughItsResetAddsALongWait) {
  EXPECT_THAT(
      run(R"(module top(input clk, input [3:0] KEY, output LCD_EN, LCD_RS, output [7:0] LCD_DATA);
      driver d(clk, !KEY[0], 1'b1, LCD_EN, LCD_RS, LCD_DATA);)",
          {"--clock", "100kHz"}),
      AllOf(passes_with("--reset 'KEY[0]=low'"), Not(HasSubstr("--reset 'KEY[1]"))));
}

TEST_F(PublicKind, ATerasicBoardHasItsResetOnAKeyAndManyClocks) {
  EXPECT_THAT(run(R"(module top(input CLOCK_27, CLOCK_50, input [3:0] KEY, input [17:0] SW,
                                output LCD_ON, LCD_EN, LCD_RS, LCD_RW, inout [7:0] LCD_DATA);
      reg [8:0] count;
      always @(posedge CLOCK_50) count <= count + 1;
      assign {LCD_ON, LCD_RW} = 2'b10;
      driver d(count[8], !KEY[2] || !settled, 1'b1, LCD_EN, LCD_RS, LCD_DATA);
      reg settled;
      always @(posedge count[8]) settled <= 1;)",
                  {"--clock", "50MHz"}),
              AllOf(passes_with("--clock CLOCK_50=50MHz --reset 'KEY[2]=low'"), HasSubstr("SW=0")));
}

TEST_F(PublicKind, PackedPortsHideTheClockTheResetAndThePins) {
  const std::string top = R"(module top(input [7:0] io_in, output [7:0] io_out);
      wire [7:0] db;
      assign {io_out[7:4], io_out[0]} = {db[7:4], io_in[5]};
      driver #(1) d(io_in[2], io_in[4], 1'b1, io_out[1], io_out[3], db);)";
  const std::vector<std::string> found = {"--clock", "io_in[2]=100kHz", "--reset", "io_in[4]=high",
                                          "--pin",   "e=io_out[1]",     "--pin",   "rs=io_out[3]",
                                          "--pin",   "db=io_out[7:4]"};
  const std::string output = run(top);
  for (std::size_t at = 0; at < found.size(); at += 2) {
    EXPECT_THAT(output, passes_with(found[at] + " '" + found[at + 1] + "'"));
  }
  EXPECT_THAT(run(top, found), HasSubstr("exit 0"));
}

TEST_F(PublicKind, AButtonThatMustBePressedOnceIsTheReset) {
  EXPECT_THAT(run(R"(module top(input clk, push_button, output e, rs, output [7:0] d);
      reg was_reset;
      always @(posedge clk) if (push_button) was_reset <= 1;
      driver d0(clk, push_button, was_reset, e, rs, d);)"),
              passes_with("--reset push_button=high"));
}

TEST_F(PublicKind, AStartInputIsNamedButNotPressed) {
  const std::string top =
      R"(module top(input clk, rst_n, mode, start, output en, rs, output [7:0] data);
      driver d(clk, !rst_n, start, en, rs, data);)";
  EXPECT_THAT(run(top), AllOf(HasSubstr("exit 1"), HasSubstr("no-traffic"),
                              HasSubstr("mode=0, start=0"), HasSubstr("--drive start=1")));
  EXPECT_THAT(run(top, {"--drive", "start=1@1ms"}), HasSubstr("exit 0"));
}

TEST_F(PublicKind, AStuckEnableIsNotReplacedByAStrobeThatWorks) {
  EXPECT_THAT(run(R"(module top(input clk, rst, output lcd_e, lcd_rs, debug, output [7:0] lcd_d);
      assign lcd_e = 0;
      driver d(clk, rst, 1'b1, debug, lcd_rs, lcd_d);)"),
              AllOf(HasSubstr("exit 1"), HasSubstr("no-traffic"), HasSubstr("lcd_e did not"),
                    HasSubstr("--pin e=debug")));
}

TEST_F(PublicKind, ABackpackOnTheBidirectionalPinsOfTinyTapeoutIsAnswered) {
  EXPECT_THAT(run(R"(module top(input clk, input [7:0] uio_in, output [7:0] uio_out, uio_oe);
      wire scl, pull;
      assign {uio_out, uio_oe} = {8'h00, 4'h0, pull, !scl, 2'b00};
      backpack b(clk, scl, pull, uio_in[3]);)",
                  {}, kBackpackDriver),
              AllOf(passes_with("--bus pcf8574"), HasSubstr("sda_oe=uio_oe[3]")));
}

TEST_F(PublicKind, ABackpackOnAnInoutIsToldFromTheControllersOwnI2c) {
  EXPECT_THAT(run(R"(module top(input clk, output scl, inout sda);
      wire pull;
      assign sda = pull ? 1'b0 : 1'bz;
      backpack b(clk, scl, pull, sda);)",
                  {}, kBackpackDriver),
              passes_with("--pin scl=scl --pin sda=sda --bus pcf8574"));
}

TEST_F(PublicKind, AResetThatWorksAgainstItsNameIsAWarningEvenIfItIsGiven) {
  const std::string top = R"(module top(input clk, rst_n, output e, rs, output [7:0] db);
      driver d(clk, rst_n, 1'b1, e, rs, db);)";
  const auto warns = HasSubstr("warning[reset-level]: rst_n is named as active low");
  EXPECT_THAT(run(top), AllOf(passes_with("--reset rst_n=high"), warns));
  EXPECT_THAT(run(top, {"--reset", "rst_n=high"}), warns);
}

TEST_F(PublicKind, AResetThatIsOnlyGivenAgainstItsNameIsNoFaultOfTheDesign) {
  const std::string top = R"(module top(input clk, rst_n, output LCD_ON, e, rs, output [7:0] db);
      assign LCD_ON = 1;
      driver d(clk, !rst_n, 1'b1, e, rs, db);)";
  EXPECT_THAT(run(top), AllOf(HasSubstr("exit 0"), Not(HasSubstr("[reset-level]")),
                              Not(HasSubstr("[unused-output]"))));
  EXPECT_THAT(run(top, {"--reset", "rst_n=high"}),
              AllOf(HasSubstr("held in reset"), Not(HasSubstr("[reset-level]"))));
}

TEST_F(PublicKind, OutputsThatMatterAndGoNowhereAreAWarning) {
  EXPECT_THAT(run(R"(module top(input clk, rst, output LCD_ON, LCD_E, LCD_RS, output [7:0] LCD_D);
      assign LCD_ON = 0;
      driver d(clk, rst, 1'b1, LCD_E, LCD_RS, LCD_D);)"),
              passes_with("warning[unused-output]: LCD_ON is not high"));
}

TEST_F(PublicKind, AnyInputMayBeTheClockThatTheDriverRunsOn) {
  for (const std::string clock : {"clk_10u_n", "tick"}) {
    const std::string top =
        fmt::format(R"(module top(input clk, rst, {0}, output e, rs, output [7:0] db);
      driver d({0}, rst, 1'b1, e, rs, db);)",
                    clock);
    EXPECT_THAT(run(top), AllOf(passes_with("--clock " + clock + "=100kHz"),
                                HasSubstr("driver runs on " + clock)));
    EXPECT_THAT(run(top, {"--clock", "clk=100kHz"}),
                AllOf(HasSubstr("exit 1"), HasSubstr("with --clock " + clock + "=100kHz")));
  }
}

TEST_F(PublicKind, AnyBitMayBeTheResetThatHoldsTheDesign) {
  EXPECT_THAT(run(R"(module top(input clk, input [11:0] board, output e, rs, output [7:0] db);
      driver d(clk, !board[6], 1'b1, e, rs, db);)"),
              passes_with("--reset 'board[6]=low'"));
}

TEST_F(PublicKind, AnyBitMayBeTheResetThatLoadsTheWaitButAPauseIsNone) {
  EXPECT_THAT(run(R"(module top(input clk, input [11:0] board, output e, rs, output [7:0] db);
      driver d(clk, board[6], !board[2], e, rs, db);)"),
              AllOf(passes_with("--reset 'board[6]=high'"), Not(HasSubstr("--reset 'board[2]"))));
}

TEST_F(PublicKind, AResetIsFoundThoughThePinsStrobeWhileItHolds) {
  EXPECT_THAT(run(R"(module top(input clk, input [3:0] board, output e, rs, output [7:0] db);
      reg [7:0] count = 0;
      always @(posedge clk) count <= count + 1;
      wire strobe;
      assign e = strobe || !board[1] && count == 200;
      driver d(clk, !board[1], 1'b1, strobe, rs, db);)"),
              passes_with("--reset 'board[1]=low'"));
}

TEST_F(PublicKind, OnTheReferenceEngineTheResetIsFoundThoughAllIsUnknownWithoutIt) {
  EXPECT_THAT(run(R"(module top(input clk, input [1:0] KEY, output [9:0] gpio);
      driver d(clk, !KEY[1], 1'b1, gpio[9], gpio[8], gpio[7:0]);)",
                  {"--engine", "reference"}),
              passes_with("--reset 'KEY[1]=low' --pin 'e=gpio[9]'"));
}

TEST_F(PublicKind, WithNoLcdAndNoFrequencyItSaysWhatItNeeds) {
  const std::string top = R"(module top(input CLOCK_50, button, output reg [7:0] led, output lamp);
      always @(posedge CLOCK_50) if (led != 200) led <= led + 1;
      assign lamp = 1;)";
  EXPECT_THAT(run(top, {}, ""), AllOf(HasSubstr("exit 2"), HasSubstr("led moved; lamp did not"),
                                      HasSubstr("button=0"), HasSubstr("--pin e=")));
  const Completion done = workspace_.lcdsim({"run", "top.v"});
  EXPECT_EQ(done.status, 2);
  EXPECT_THAT(done.err, AllOf(HasSubstr("--clock 50MHz"), Not(HasSubstr("--pin"))));
}

}  // namespace
}  // namespace lcdsim::test
