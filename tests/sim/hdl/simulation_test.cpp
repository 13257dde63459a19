#include <set>

#include "tests/sim/hdl/rig.h"

namespace lcdsim::test {
namespace {

using Clocks = Rig;
using Resets = Rig;
using Delays = Rig;
using Rest = Rig;
using SystemTasks = Rig;
using Faults = Rig;
using Taps = Rig;

constexpr const char* kCounters = R"(
  module top(input clk, other, rst_n, output reg [31:0] count = 0, other_count = 0,
             output fifteenth, output reg [7:0] slow, output reg [31:0] forgotten);
    reg divided = 0;
    always @(posedge clk) count <= count + 1;
    always @(negedge other) other_count <= other_count + 1;
    always @(posedge clk or negedge rst_n) if (!rst_n) divided <= 0; else divided <= !divided;
    always @(posedge divided or negedge rst_n) if (!rst_n) slow <= 100; else slow <= slow + 1;
    always @(posedge divided) forgotten <= forgotten + 1;
    assign fifteenth = count / 15;
  endmodule)";

TEST_F(Clocks, GatherNoRoundingError) {
  add("top.v", kCounters);
  clock = Frequency::hertz(30'000'000);
  EXPECT_EQ(value("count", 100ms), 3'000'000);
  const std::vector<Time> times = changes("fifteenth", 100ms + 1500ns);
  ASSERT_EQ(times.size(), 3);
  EXPECT_EQ(times[1] - times[0], 500ns);
  EXPECT_EQ(times[2] - times[1], 500ns);
}

TEST_F(Clocks, FallsReachWhateverUsesThem) {
  add("top.v", R"(
    module top(input clk, other, output reg [7:0] rises = 0, falls = 0, others = 0, output gated);
      always @(posedge clk) rises <= rises + 1;
      always @(negedge clk) falls <= falls + 1;
      always @(posedge other) others <= others + 1;
      assign gated = other && others == 3;
    endmodule)");
  EXPECT_EQ(value("falls", 1us), 100);
  simulation = design->start(Stimulus{{{bits("other"), clock}}, {}, {}});
  EXPECT_THAT(changes("gated", 1us), ElementsAre(25ns, 30ns));
}

TEST_F(Clocks, RunSideBySide) {
  add("top.v", kCounters);
  build();
  stimulus.clocks = {{bits("other"), Frequency::hertz(27'000'000)}};
  EXPECT_EQ(value("count", 1ms), 100'000);
  EXPECT_EQ(value("other_count", 1ms), 27'000);
}

TEST_F(Clocks, MoveARegisterThatIsSetWithEqualsAsAFlipFlopWhateverTheOrderOfTheBlocks) {
  add("top.v", R"(
    module top(input clk, output reg [7:0] early = 0, count = 0, twice = 0, late = 0, on_slow = 0);
      reg slow = 0;
      always @(posedge clk) early = count;
      always @(posedge clk) begin count = count + 1; twice <= 2 * count; slow = !slow; end
      always @(posedge clk) late = count;
      always @(posedge slow) on_slow <= twice;
    endmodule)");
  EXPECT_THAT((std::vector{value("early", 50ns), value("count", 50ns), value("twice", 50ns),
                           value("late", 50ns), value("on_slow", 50ns)}),
              ElementsAre(4, 5, 10, 4, 10));
  EXPECT_THAT(design->notes(), ElementsAre(HasSubstr("top.v:5: `=` sets 'count'")));
  EXPECT_TRUE(design->doubts().empty());
}

TEST_F(Clocks, MayEndInRestWhateverARegisterIsCalled) {
  add("top.v", R"(
    module top(input clk, output reg [3:0] RANDOM_timer = 0, output reg VL_TIME_ = 0);
      always @(posedge clk) if (RANDOM_timer != 9) RANDOM_timer <= RANDOM_timer + 1;
    endmodule)");
  start();
  EXPECT_EQ(simulation->run_until(1h), Stop::AtRest);
}

TEST_F(Resets, ReachRegistersWhoseClockIsStoppedAndEndAfterAMicrosecond) {
  add("top.v", kCounters);
  build();
  stimulus.resets = {{bits("rst_n"), false}};
  EXPECT_EQ(value("slow", 0ns), 100);
  EXPECT_THAT(changes("slow", 1030ns), ElementsAre(1005ns, 1025ns));
}

TEST_F(Resets, LastFourPeriodsOfASlowClock) {
  add("top.v", kCounters);
  build();
  clock = Frequency::hertz(1000);
  stimulus.resets = {{bits("rst_n"), false}};
  EXPECT_THAT(changes("slow", 5ms), ElementsAre(4500us));
}

TEST_F(Resets, AreEndedByADriveWhichFollowsTheClockEdgeOfItsInstant) {
  add("top.v", kCounters);
  build();
  stimulus.resets = {{bits("rst_n"), false}};
  stimulus.drives = {{bits("rst_n"), 1, 2005ns}};
  EXPECT_THAT(changes("slow", 2020ns), ElementsAre(2015ns));
}

TEST_F(Resets, LeaveOtherRegistersAtZeroOrAtValuesThatTheSeedDecides) {
  add("top.v", kCounters);
  std::set<std::uint64_t> values = {value("forgotten", 0ns)};
  EXPECT_THAT(values, ElementsAre(0));
  for (const int seed : {1, 2, 3, 1, 2, 3}) {
    start(seed);
    values.insert(value("forgotten", 0ns));
    EXPECT_EQ(value("count", 0ns), 0);
    EXPECT_EQ(value("rst_n", 0ns), 0);
  }
  EXPECT_EQ(values.size(), 4);
}

TEST_F(Delays, FollowEachModulesTimescaleAndMayBeLong) {
  add("top.sv", R"(
    module plain #(parameter D = 1) (input a, output q); assign #D q = a; endmodule
    `timescale 1 us / 100 ns
    module micro(input a, output reg q = 0); always @(posedge a) q <= #0.26 1; endmodule
    `timescale 1ns/1ps
    module top(output reg start = 0, output [2:0] late, output reg [31:0] stamp = 0);
      plain #(7) p(start, late[0]);
      micro m(start, late[1]);
      assign #(1:900:2000) late[2] = start;
      initial begin
        #40000000 start = 1;
        #1.5ms stamp = $time;
      end
    endmodule)");
  EXPECT_THAT(changes("late", 1s), ElementsAre(40ms + 7ns, 40ms + 300ns, 40ms + 900ns));
  EXPECT_EQ(value("stamp", 1s), 41'500'000);
  EXPECT_EQ(simulation->run_until(2s), Stop::AtRest);
  EXPECT_TRUE(design->keeps_time());
  EXPECT_THAT(design->notes(), ElementsAre(HasSubstr("plain")));
}

TEST_F(Delays, OnNetsSwallowShorterPulses) {
  add("top.v", R"(
    `timescale 1ns/1ps
    module top(output late, output reg at_once);
      reg a = 0;
      wire #3 b = a;
      assign #2 c = !b;
      assign #5 late = !c;
      always @* at_once <= #4 a;
      initial begin #100 a = 1; #2 a = 0; #98 a = 1; end
    endmodule)");
  EXPECT_THAT(changes("late", 1us), ElementsAre(210ns));
  EXPECT_EQ(levels("at_once", 1us), "1");
  EXPECT_THAT(design->doubts(), testing::Each(testing::Field(&Doubt::line, 8)));
  EXPECT_FALSE(design->doubts().empty());
}

TEST_F(Delays, ShiftARegistersOutputAfterTheClock) {
  add("top.v", R"(
    `timescale 1ns/1ps
    module top(input clk, output reg [1:0] q = 0);
      always @(posedge clk) if (q != 3) q <= #2 q + 1;
    endmodule)");
  EXPECT_THAT(changes("q", 1us), ElementsAre(7ns, 17ns, 27ns));
  EXPECT_EQ(simulation->run_until(1h), Stop::AtRest);
}

constexpr const char* kLongWait = R"(
  module top(input clk, output reg done = 0, output reg [15:0] divider = 0);
    reg [9:0] ticks = 0;
    always @(posedge clk) begin
      divider <= divider == 50002 ? 0 : divider + 1;
      if (divider == 0 && !done) {done, ticks} <= {done, ticks} + 1;
    end
  endmodule)";

TEST_F(Rest, IsNotClaimedDuringALongWaitButIsWithADividerStillRunning) {
  add("top.v", kLongWait);
  start();
  simulation->watch(bits("done"));
  EXPECT_EQ(simulation->run_until(500ms), Stop::Reached);
  EXPECT_EQ(simulation->run_until(1s), Stop::Moved);
  EXPECT_EQ(simulation->now(), 1023 * 50003 * 10ns + 5ns);
  EXPECT_EQ(simulation->run_until(1h), Stop::AtRest);
  EXPECT_EQ(value("divider", 1h), 360'000'000'000 % 50003);
}

TEST_F(Rest, IsNotClaimedOfADesignThatWatchesTheTime) {
  add("top.v", R"(
    `timescale 1us/1ns
    module top(input clk, output reg late = 0);
      always @(posedge clk) late <= $time >= 2000;
    endmodule)");
  EXPECT_THAT(changes("late", 3ms), ElementsAre(1999'505ns));
}

TEST_F(SystemTasks, DisplayIsHeardAndFinishEndsTheRunAfterItsInstant) {
  add("top.v", R"(
    module top(input clk, output reg [7:0] count = 0);
      always @(posedge clk) begin
        count <= count + 1;
        if (count == 1) $display("%m at %0d", count);
        if (count == 4) $stop;
      end
    endmodule)");
  start();
  EXPECT_EQ(simulation->run_until(1us), Stop::Finished);
  EXPECT_EQ(simulation->now(), 45ns);
  EXPECT_EQ(value("count", 1us), 5);
  EXPECT_EQ(printed, "top at 1\n");
}

TEST_F(SystemTasks, ReadmemFindsItsFileBesideTheSourceOnEveryRun) {
  add("rtl/top.v", R"(
    module top(output [15:0] q);
      reg [7:0] rom [0:1];
      initial $readmemh("C:/Users/me/Text.hex", rom);
      assign q = {rom[0], rom[1]};
    endmodule)");
  EXPECT_THAT(failure(), HasSubstr("cannot find 'C:/Users/me/Text.hex'"));
  workspace.write("rtl/text.hex",
                  "\xEF\xBB\xBF"
                  "12\r\n34");
  start();
  EXPECT_EQ(value("q", 0ns), 0x1234);
  workspace.write("rtl/text.hex", "56 78\n");
  start();
  EXPECT_EQ(value("q", 0ns), 0x5678);
  workspace.write("rtl/text.hex", "56\n7g\n");
  EXPECT_THAT(failure(), HasSubstr("text.hex:"));
}

TEST_F(Faults, EndWithAMessageAndTheirTime) {
  add("top.sv", R"(
    module top(input clk, input [2:0] fault, output reg [7:0] q = 0, output ring);
      assign ring = !(ring && fault == 1 && q == 3);
      always @(posedge clk) begin
        q <= q + 1;
        if (q == 2 && fault == 2) $fatal(1, "gave up at %0d", q);
        if (q == 2 && fault == 3) $c("*static_cast<volatile int*>(nullptr) = 0;");
        if (q == 2) while (fault == 4) q <= $random;
      end
    endmodule)");
  build();
  const auto with_fault = [&](std::uint64_t fault) {
    stimulus.drives = {{bits("fault"), fault}};
    return failure();
  };
  EXPECT_THAT(with_fault(1), AllOf(HasSubstr("combinational loop"), HasSubstr("25 ns")));
  EXPECT_THAT(with_fault(2), AllOf(HasSubstr("top.sv:6"), HasSubstr("gave up at 2")));
  EXPECT_THAT(with_fault(3), HasSubstr("crashed"));
  EXPECT_THAT(with_fault(4), HasSubstr("hangs"));
  EXPECT_EQ(with_fault(0), "no failure");
}

TEST_F(Taps, ReadASignalBelowTheTop) {
  add("top.v", R"(
    module core(input clk); reg [11:8] count = 0; always @(posedge clk) count <= count + 1; endmodule
    module top(input clk, output led); core u(clk); assign led = 0; endmodule)");
  sources.taps = {"u.count", "top.u.count"};
  EXPECT_THAT(changes("u.count", 20ns), ElementsAre(5ns, 15ns));
  EXPECT_EQ(value("top.u.count", 50ns), 5);
  EXPECT_EQ(design->ports().back().lsb, 8);
  sources.taps = {"v.count", "top.u.count"};
  EXPECT_THAT(failure(), HasSubstr("no signal 'v.count'"));
}

}  // namespace
}  // namespace lcdsim::test
