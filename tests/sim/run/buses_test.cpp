#include "tests/sim/run/run_command.h"

namespace lcdsim::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::IsEmpty;
using Buses = RunCommand;

/// Polls the busy flag before each byte, and then reads the first letter back and writes it again.
/// It samples DB `sample` clocks after E rises, and with `stubborn` never lets go of DB.
constexpr const char* kPoller = R"(
  module top(input clk, input [4:0] sample, input stubborn,
             output reg lcd_rs = 0, lcd_rw = 0, lcd_e = 0, inout [7:0] lcd_db);
    reg [9:0] tick = 0;
    reg [2:0] step = 0;
    reg polling = 1;
    reg [7:0] heard = 0, letter = 0;
    wire [79:0] script = {12'h002, letter, 10'h081, 10'h300, 10'h080, 10'h24F, 10'h00C, 10'h038};
    assign lcd_db = lcd_rw && !stubborn ? 8'hzz : script[10 * step +: 8];
    always @(posedge clk) if (step != 7) begin
      tick <= tick + 1;
      if (tick == 0) {lcd_rs, lcd_rw} <= polling ? 2'b01 : script[10 * step + 8 +: 2];
      if (tick == 500) lcd_e <= 1;
      if (tick == 500 + sample) heard <= lcd_db;
      if (tick == 550) lcd_e <= 0;
      if (tick == 600) begin
        polling <= !polling || heard[7];
        if (!polling) step <= step + 1;
        if (!polling && lcd_rw) letter <= heard;
      end
    end
  endmodule)";

std::vector<std::string> poller_flags(const std::string& sample, const std::string& stubborn) {
  return {"--clock", "100MHz", "--drive", "sample=" + sample, "--drive", "stubborn=" + stubborn};
}

TEST_F(Buses, ReadDataIsValidFromExactlyTheReadDelay) {
  const RunOutcome on_time = run(kPoller, poller_flags("12", "0"));
  EXPECT_THAT(on_time.screen, ElementsAre("OO", "")) << on_time.errors;
  EXPECT_THAT(on_time.failed, IsEmpty());
  EXPECT_THAT(run(kPoller, poller_flags("11", "0")).failed, Contains("power-on"));
}

TEST_F(Buses, DrivingDbDuringAReadIsContention) {
  std::vector<std::string> flags = poller_flags("12", "1");
  flags.insert(flags.end(), {"--for", "1ms"});
  EXPECT_THAT(run(kPoller, flags).failed, Contains("contention"));
}

/// The body of a master that sends "Ok" to a WH1602B, a bit in four clocks, and stops for good if a
/// byte is not acknowledged. It says `scl_high` and `sda_high`, and hears `sda_in`.
constexpr const char* kI2cMaster = R"(
    localparam [63:0] Bytes = {8'h78, 8'h80, 8'h38, 8'h80, 8'h0C, 8'h40, "Ok"};
    reg [15:0] delay = 20000;
    reg [1:0] phase = 0;
    reg [3:0] index = 0, sent = 0;
    reg scl_high = 1, sda_high = 1, started = 0;
    always @(posedge clk) begin
      if (delay != 0) delay <= delay - 1;
      else if (!started) {started, sda_high} <= 2'b10;
      else if (sent != 8) begin
        phase <= phase + 1;
        if (phase == 0) scl_high <= 0;
        if (phase == 1) sda_high <= index == 8 || Bytes[63 - 8 * sent - index];
        if (phase == 2) scl_high <= 1;
        if (phase == 3) index <= index == 8 ? 0 : index + 1;
        if (phase == 3 && index == 8) sent <= sda_in ? 8 : sent + 1;
      end else scl_high <= 0;
    end
  endmodule)";

TEST_F(Buses, I2cHearsTheAcknowledgeOnAnInout) {
  const std::string design = std::string(R"(
    module top(input clk, push_pull, inout scl, sda);
      assign scl = scl_high ? 1'bz : 1'b0;
      assign sda = sda_high && !push_pull ? 1'bz : sda_high;
      wire sda_in = sda;)") + kI2cMaster;
  const RunOutcome outcome = run(design, {"--clock", "400kHz", "--drive", "push_pull=0"});
  EXPECT_THAT(outcome.screen, ElementsAre("Ok", "")) << outcome.errors;
  EXPECT_THAT(outcome.failed, IsEmpty());
  EXPECT_THAT(run(design, {"--clock", "400kHz", "--drive", "push_pull=0", "--engine", "reference",
                           "--for", "60ms"})
                  .screen,
              ElementsAre("Ok", ""));
  EXPECT_THAT(run(design, {"--clock", "400kHz", "--drive", "push_pull=1"}).failed,
              Contains("contention"));
}

TEST_F(Buses, I2cHearsTheAcknowledgeOnASeparateInput) {
  const std::string design = std::string(R"(
    module top(input clk, sda_i, output scl_o, scl_oe, sda_o, sda_oe);
      assign {scl_o, sda_o, scl_oe, sda_oe} = {2'b00, !scl_high, !sda_high};
      wire sda_in = sda_i;)") +
                             kI2cMaster;
  const RunOutcome outcome = run(design, {"--clock", "400kHz"});
  EXPECT_THAT(outcome.screen, ElementsAre("Ok", "")) << outcome.errors;
  EXPECT_THAT(outcome.failed, IsEmpty());
}

TEST_F(Buses, SpiIsReachedByDottedPaths) {
  const RunOutcome outcome =
      run(R"(
    module spi(input clk);
      localparam [9*4-1:0] Words = {9'h038, 9'h00C, 1'b1, "O", 1'b1, "k"};
      reg [15:0] count = 0;
      always @(posedge clk) if (count != 16'h2080) count <= count + 1;
      wire active = count[13] && !count[7];
      wire [8:0] word = Words[9 * (3 - count[6:5]) +: 9];
      wire select_n = !active, register = word[8], data = word[7 - count[4:2]];
      wire clock = !active || count[1:0] != 1;
    endmodule
    module top(input clk, output led); spi u(clk); assign led = 0; endmodule)",
          {"--clock", "100kHz", "--bus", "spi", "--pin", "scl=u.clock", "--pin", "sda=u.data",
           "--pin", "csb=u.select_n", "--pin", "rs=u.register"});
  EXPECT_THAT(outcome.screen, ElementsAre("Ok", "")) << outcome.errors;
  EXPECT_THAT(outcome.failed, IsEmpty());
}

}  // namespace
}  // namespace lcdsim::test
