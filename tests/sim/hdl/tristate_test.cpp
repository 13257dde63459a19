#include "tests/sim/hdl/rig.h"

namespace lcdsim::test {
namespace {

using Tristate = Rig;
using Primitives = Rig;

TEST_F(Tristate, AnInoutShowsItsOwnDriveAndHearsTheBoardWhereItFloats) {
  add("top.v", R"(
    module pad(inout [3:0] io, input [3:0] enable, output [3:0] seen);
      assign io[1:0] = enable[0] ? 2'b10 : 2'bzz;
      bufif1 (io[2], 1'b0, enable[2]);
      assign seen = io;
    endmodule
    module top(inout [3:0] db, input [3:0] enable, output [3:0] seen, output open_drain, plain);
      pad p(db, enable, seen);
      assign open_drain = enable[0] ? 1'b0 : 1'bz;
      assign plain = enable[2];
    endmodule)");
  start();
  simulation->set(bits("db"), 0b1101);
  EXPECT_EQ(levels("db", 0ns), "zzzz");
  EXPECT_EQ(levels("seen", 0ns), "1101");
  EXPECT_EQ(levels("open_drain", 0ns) + levels("plain", 0ns), "z0");
  simulation->set(bits("enable"), 0b0101);
  EXPECT_EQ(levels("db", 0ns), "z010");
  EXPECT_EQ(levels("seen", 0ns), "1010");
  EXPECT_EQ(levels("open_drain", 0ns) + levels("plain", 0ns), "01");
}

TEST_F(Tristate, ARegisterMayHoldZ) {
  add("top.sv", R"(
    module top(input clk, output reg [11:8] direct = 4'hz, inout [3:0] db, output reg comb,
               output chained, inout reg sda, output reg [3:0] sampled);
      localparam [3:0] Released = 4'bz;
      reg [1:0] step = 0;
      reg [3:0] held;
      wire first = step[0] ? 1'bz : 1'b1;
      assign chained = first;
      assign db = held;
      always @* if (step == 1) comb = 1'bz; else comb = 1'b1;
      always @(posedge clk) begin
        step <= step + 1;
        sampled <= {db[2:0], sda};
        casez (step)
          2'b00: begin direct <= 4'h5; held <= Released; sda <= 1'bz; end
          2'bz1: begin direct[9:8] <= 'bz; {held, sda} <= 5'b01z1_0; end
          default: if (step <= 2) direct <= {direct[9:8], direct[11:10]};
        endcase
      end
    endmodule)");
  start();
  simulation->set(bits("db"), 0b0110);
  simulation->set(bits("sda"), 1);
  const auto all = [&](Time time) {
    std::string text;
    for (const char* port : {"direct", "db", "comb", "chained", "sda"})
      text += levels(port, time) + ' ';
    return text;
  };
  EXPECT_EQ(all(0ns), "zzzz 0000 1 1 0 ");
  EXPECT_EQ(all(10ns), "0101 zzzz z z z ");
  EXPECT_EQ(all(20ns), "01zz 01z1 1 1 0 ");
  EXPECT_EQ(levels("sampled", 20ns), "1101");
  EXPECT_EQ(levels("direct", 30ns), "zz01");
}

TEST_F(Primitives, AnOscillatorNeedsNoClockInput) {
  add("top.v", R"(
    module top(output reg [31:0] fast = 0, slow = 0, lattice = 0);
      wire hf, lf, global_hf, osc;
      SB_HFOSC #(.CLKHF_DIV("0b10")) high(.CLKHFPU(1'b1), .CLKHFEN(1'b1), .CLKHF(hf));
      SB_LFOSC low(.CLKLFPU(1'b1), .CLKLFEN(1'b1), .CLKLF(lf));
      SB_GB buffer(.USER_SIGNAL_TO_GLOBAL_BUFFER(hf), .GLOBAL_BUFFER_OUTPUT(global_hf));
      OSCH machxo(.STDBY(1'b0), .OSC(osc), .SEDSTDBY());
      defparam machxo.NOM_FREQ = "53.2";
      always @(posedge global_hf) fast <= fast + 1;
      always @(posedge lf) slow <= slow + 1;
      always @(posedge osc) lattice <= lattice + 1;
    endmodule)");
  EXPECT_EQ(value("fast", 1ms), 12'000);
  EXPECT_EQ(value("slow", 1ms), 10);
  EXPECT_EQ(value("lattice", 1ms), 53'200);
  EXPECT_TRUE(design->keeps_time());
}

TEST_F(Primitives, APllMultipliesTheFirstClockAndNoOther) {
  add("top.v", R"(
    module top(input clk, halve, output reg [31:0] count = 0);
      wire fast;
      reg half = 0;
      always @(posedge clk) half <= !half;
      SB_PLL40_PAD #(.DIVR(4'd0), .DIVF(7'd63), .DIVQ(3'd4)) pll(
          .PACKAGEPIN(halve ? half : clk), .RESETB(1'b1), .BYPASS(1'b0), .PLLOUTCORE(fast));
      always @(posedge fast) count <= count + 1;
    endmodule)");
  clock = Frequency::hertz(12'000'000);
  EXPECT_EQ(value("count", 1ms), 48'000);
  EXPECT_FALSE(design->keeps_time());
  stimulus.drives = {{bits("halve"), 1}};
  start();
  EXPECT_ANY_THROW(simulation->run_until(1ms));
}

TEST_F(Primitives, AnIce40sPhaseShifterDividesInTheFeedback) {
  add("top.v", R"(
    module top(input clk, output reg [31:0] plain = 0, shifted = 0);
      wire a, b;
      SB_PLL40_CORE #(.FEEDBACK_PATH("PHASE_AND_DELAY"), .DIVF(2), .DIVQ(1)) u(
          .REFERENCECLK(clk), .RESETB(1'b1), .PLLOUTCORE(a));
      SB_PLL40_PAD #(.FEEDBACK_PATH("PHASE_AND_DELAY"), .DIVF(2), .DIVQ(1),
                     .PLLOUT_SELECT("SHIFTREG_0deg")) v(.PACKAGEPIN(clk), .RESETB(1'b1), .PLLOUTCORE(b));
      always @(posedge a) plain <= plain + 1;
      always @(posedge b) shifted <= shifted + 1;
    endmodule)");
  clock = Frequency::hertz(12'000'000);
  EXPECT_EQ(value("plain", 1ms), 144'000);
  EXPECT_EQ(value("shifted", 1ms), 36'000);
}

TEST_F(Primitives, XilinxAndIntelPllsMakeTheClocksThatAreReadAndThenLock) {
  add("top.v", R"(
    module counter(input clk, output reg [31:0] count = 0);
      always @(posedge clk) count <= count + 1;
    endmodule
    module top(input clk, output [31:0] mmcm, plle, dcm, intel, output [2:0] locked);
      wire a, b, c, feedback, feedback2, same;
      wire unused;
      wire [4:0] d;
      MMCME2_BASE #(.CLKFBOUT_MULT_F(10.0), .CLKOUT0_DIVIDE_F(12.5), .CLKOUT1_PHASE(90.0)) u1(
          .CLKIN1(clk), .CLKFBIN(feedback), .CLKFBOUT(feedback), .RST(1'b0), .CLKOUT0(a),
          .CLKOUT1(unused), .CLKOUT2(), .LOCKED(locked[0]));
      PLLE2_ADV #(.CLKFBOUT_MULT(8), .CLKOUT0_DIVIDE(80)) u2(
          .CLKIN1(clk), .CLKINSEL(1'b1), .CLKFBIN(feedback2), .CLKFBOUT(feedback2), .CLKOUT0(b));
      DCM_SP #(.CLKFX_MULTIPLY(2), .CLKFX_DIVIDE(8)) u3(
          .CLKIN(clk), .CLK0(same), .CLKFB(same), .CLKFX(c), .LOCKED(locked[1]));
      altpll u4(.inclk({1'b0, clk}), .clk(d), .areset(1'b0), .locked(locked[2]), .fbout());
      defparam u4.clk1_divide_by = 25, u4.clk1_phase_shift = "0", u4.width_clock = 5;
      counter c1(a, mmcm), c2(b, plle), c3(c, dcm), c4(d[1], intel);
    endmodule)");
  EXPECT_EQ(levels("locked", 1us), "000");
  EXPECT_EQ(value("mmcm", 3ms), 240'000);
  EXPECT_EQ(value("plle", 3ms), 30'000);
  EXPECT_EQ(value("dcm", 3ms), 75'000);
  EXPECT_EQ(value("intel", 3ms), 12'000);
  EXPECT_EQ(levels("locked", 3ms), "111");
  EXPECT_EQ(simulation->clocks().size(), 3) << "an even division needs no clock of its own";
}

TEST_F(Primitives, AShiftedClockThatIsReadIsRefused) {
  add("top.v", "module top(input clk, output q); DCM_SP u(.CLKIN(clk), .CLK90(q)); endmodule");
  EXPECT_THAT(failure(), HasSubstr("phase shift"));
}

TEST_F(Primitives, PadsDriveFloatAndListenAndTheUsersOwnModelWins) {
  add("top.v", R"(
    module OBUF(output O, input I); assign O = !I; endmodule
    module top(input clk, enable, inout ice, xilinx, output [1:0] seen, output late, own,
               output heard, led);
      wire pin, global_clk;
      IBUFG in(.I(clk), .O(pin));
      BUFG global(.I(pin), .O(global_clk));
      SB_IO #(.PIN_TYPE(6'b1010_01), .PULLUP(1'b1)) a(
          .PACKAGE_PIN(ice), .OUTPUT_ENABLE(enable), .D_OUT_0(1'b0), .D_IN_0(seen[1]));
      IOBUF #(.DRIVE(8)) b(.IO(xilinx), .T(!enable), .I(1'b0), .O(seen[0]));
      SB_IO #(.PIN_TYPE(6'b0101_01)) c(.PACKAGE_PIN(late), .OUTPUT_CLK(global_clk), .D_OUT_0(1'b1));
      SB_IO #(.PIN_TYPE(6'b0000_01)) button(.PACKAGE_PIN(enable), .D_IN_0(heard));
      SB_RGBA_DRV rgb(.CURREN(1'b1), .RGBLEDEN(1'b1), .RGB1PWM(enable), .RGB1(led));
      OBUF d(.O(own), .I(1'b0));
    endmodule)");
  start();
  simulation->set(bits("ice"), 1);
  simulation->set(bits("xilinx"), 1);
  EXPECT_EQ(levels("ice", 0ns) + levels("xilinx", 0ns) + levels("seen", 0ns), "zz11");
  EXPECT_EQ(levels("heard", 0ns) + levels("led", 0ns), "01");
  simulation->set(bits("enable"), 1);
  EXPECT_EQ(levels("heard", 0ns) + levels("led", 0ns), "10");
  EXPECT_EQ(levels("ice", 0ns) + levels("xilinx", 0ns) + levels("seen", 0ns), "0000");
  EXPECT_THAT(changes("late", 20ns), ElementsAre(5ns));
  EXPECT_EQ(levels("own", 20ns), "1");
}

}  // namespace
}  // namespace lcdsim::test
