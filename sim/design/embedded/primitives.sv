// Vendors' primitives, as far as their function goes. A module of the same name among the user's
// sources takes the place of one here.
/* verilator lint_off DECLFILENAME */
/* verilator lint_off MULTITOP */
/* verilator lint_off UNUSEDPARAM */
/* verilator lint_off UNUSEDSIGNAL */

// A clock that lcdsim toggles, which is many times as fast as a delay would be. It runs at Hertz,
// or at Ratio times the first clock of the design.
module lcdsim_clock #(
    parameter real Hertz = 0.0,
    parameter real Ratio = 0.0
) (
    output clk_o
);
  reg  lcdsim_tick  /*verilator public_flat_rw*/ = 1'b0;
  real lcdsim_hertz  /*verilator public_flat_rw*/ = Hertz;
  real lcdsim_ratio  /*verilator public_flat_rw*/ = Ratio;
  assign clk_o = lcdsim_tick;
endmodule

// Stops the run if its reference is not the first clock, since the output would then be wrong.
module lcdsim_pll #(
    parameter real Ratio = 1.0
) (
    input  ref_i,
    output clk_o
);
  localparam integer Window = 4096;
  integer outputs = 0;
  integer references = 0;
  lcdsim_clock #(.Ratio(Ratio)) clock (.clk_o);
  always @(posedge ref_i) if (outputs < Window) references <= references + 1;
  always @(posedge clk_o) begin
    if (outputs <= Window) outputs <= outputs + 1;
    if (outputs == Window && (references > Window / Ratio + 2 || references < Window / Ratio - 2))
      $fatal(1, "a PLL's reference must be the first --clock, or the only oscillator");
  end
endmodule

// Lattice iCE40

module SB_HFOSC #(
    parameter CLKHF_DIV = "0b00",
    parameter TRIM_EN   = "0b0"
) (
    input  CLKHFPU, CLKHFEN,
    input  TRIM0, TRIM1, TRIM2, TRIM3, TRIM4, TRIM5, TRIM6, TRIM7, TRIM8, TRIM9,
    output CLKHF
);
  localparam [31:0] Divider = 32'(CLKHF_DIV);
  wire clk;
  // The divider is text: the last bit of each of its last two characters is a binary digit.
  lcdsim_clock #(.Hertz(48.0e6 / (1 << {Divider[8], Divider[0]}))) clock (clk);
  assign CLKHF = clk & CLKHFPU & CLKHFEN;
endmodule

module SB_LFOSC (input CLKLFPU, CLKLFEN, output CLKLF);
  wire clk;
  lcdsim_clock #(.Hertz(10.0e3)) clock (clk);
  assign CLKLF = clk & CLKLFPU & CLKLFEN;
endmodule

module SB_PLL40_CORE #(
    parameter FEEDBACK_PATH = "SIMPLE", PLLOUT_SELECT = "GENCLK",
    parameter DIVR = 0, DIVF = 0, DIVQ = 0, FILTER_RANGE = 0,
    parameter DELAY_ADJUSTMENT_MODE_FEEDBACK = "FIXED", DELAY_ADJUSTMENT_MODE_RELATIVE = "FIXED",
    parameter FDA_FEEDBACK = 0, FDA_RELATIVE = 0, SHIFTREG_DIV_MODE = 0, ENABLE_ICEGATE = 0
) (
    input REFERENCECLK, RESETB, BYPASS, EXTFEEDBACK, LATCHINPUTVALUE, SDI, SCLK,
    input [7:0] DYNAMICDELAY,
    output PLLOUTCORE, PLLOUTGLOBAL, LOCK, SDO
);
  localparam real Half = 128'(PLLOUT_SELECT) == 128'("GENCLK_HALF") ? 0.5 : 1.0;
  localparam real Divide = 128'(FEEDBACK_PATH) == 128'("SIMPLE") ? 2.0 ** DIVQ : 1.0;
  wire clk;
  lcdsim_pll #(Half * (DIVF + 1.0) / (DIVR + 1.0) / Divide) pll (REFERENCECLK, clk);
  assign PLLOUTCORE = BYPASS ? REFERENCECLK : clk & RESETB;
  assign {PLLOUTGLOBAL, LOCK, SDO} = {PLLOUTCORE, RESETB, 1'b0};
endmodule

module SB_PLL40_PAD #(
    parameter FEEDBACK_PATH = "SIMPLE", PLLOUT_SELECT = "GENCLK",
    parameter DIVR = 0, DIVF = 0, DIVQ = 0, FILTER_RANGE = 0,
    parameter DELAY_ADJUSTMENT_MODE_FEEDBACK = "FIXED", DELAY_ADJUSTMENT_MODE_RELATIVE = "FIXED",
    parameter FDA_FEEDBACK = 0, FDA_RELATIVE = 0, SHIFTREG_DIV_MODE = 0, ENABLE_ICEGATE = 0
) (
    input PACKAGEPIN, RESETB, BYPASS, EXTFEEDBACK, LATCHINPUTVALUE, SDI, SCLK,
    input [7:0] DYNAMICDELAY,
    output PLLOUTCORE, PLLOUTGLOBAL, LOCK, SDO
);
  SB_PLL40_CORE #(FEEDBACK_PATH, PLLOUT_SELECT, DIVR, DIVF, DIVQ) core (
      .REFERENCECLK(PACKAGEPIN), .*);
endmodule

module SB_GB (input USER_SIGNAL_TO_GLOBAL_BUFFER, output GLOBAL_BUFFER_OUTPUT);
  assign GLOBAL_BUFFER_OUTPUT = USER_SIGNAL_TO_GLOBAL_BUFFER;
endmodule

module SB_IO #(
    parameter [5:0] PIN_TYPE = 6'b000000,
    parameter PULLUP = 1'b0, NEG_TRIGGER = 1'b0, IO_STANDARD = "SB_LVCMOS"
) (
    inout  PACKAGE_PIN,
    input  LATCH_INPUT_VALUE,
    input  tri1 CLOCK_ENABLE,
    input  INPUT_CLK, OUTPUT_CLK, OUTPUT_ENABLE, D_OUT_0, D_OUT_1,
    output D_IN_0, D_IN_1
);
  wire in_clk = INPUT_CLK ^ NEG_TRIGGER[0];
  wire out_clk = OUTPUT_CLK ^ NEG_TRIGGER[0];
  reg in0_q = 0, in1_q = 0, out0_q = 0, out1_q = 0, enable_q = 0;
  reg in0;
  always @(posedge in_clk) if (CLOCK_ENABLE) in0_q <= PACKAGE_PIN;
  always @(negedge in_clk) if (CLOCK_ENABLE) in1_q <= PACKAGE_PIN;
  always @(posedge out_clk) if (CLOCK_ENABLE) {out0_q, enable_q} <= {D_OUT_0, OUTPUT_ENABLE};
  always @(negedge out_clk) if (CLOCK_ENABLE) out1_q <= D_OUT_1;
  if (PIN_TYPE[1]) begin : g_latched
    always_latch if (!LATCH_INPUT_VALUE) in0 = PIN_TYPE[0] ? PACKAGE_PIN : in0_q;
  end else begin : g_direct
    always_comb in0 = PIN_TYPE[0] ? PACKAGE_PIN : in0_q;
  end
  // PIN_TYPE[3:2] and PIN_TYPE[5:4] each choose one of four.
  wire [3:0] outs = {!out0_q, D_OUT_0, out0_q, out_clk ? out0_q : out1_q};
  wire [3:0] enables = {enable_q, OUTPUT_ENABLE, 2'b10};
  assign PACKAGE_PIN = enables[PIN_TYPE[5:4]] ? outs[PIN_TYPE[3:2]] : 1'bz;
  assign {D_IN_0, D_IN_1} = {in0, in1_q};
endmodule

// Lattice MachXO and ECP5

module OSCH #(parameter NOM_FREQ = "2.08") (input STDBY, output OSC, SEDSTDBY);
  function automatic real megahertz(input [63:0] text);
    real value = 0.0;
    real scale = 1.0;
    for (int i = 7; i >= 0; i--) begin
      if (text[8*i+:8] == ".") scale = 10.0 ** i;
      else if (text[8*i+:8] != 0) value = value * 10.0 + text[8*i+:4];
    end
    return value / scale;
  endfunction
  wire clk;
  lcdsim_clock #(.Hertz(1.0e6 * megahertz(64'(NOM_FREQ)))) clock (clk);
  assign {OSC, SEDSTDBY} = {clk & !STDBY, STDBY};
endmodule

module BB (input I, T, output O, inout B);
  assign B = T ? 1'bz : I;
  assign O = B;
endmodule

// Xilinx; Gowin has the plain buffers too.

module BUFG (output O, input I);
  assign O = I;
endmodule

module BUFGP (output O, input I);
  assign O = I;
endmodule

module BUFH (output O, input I);
  assign O = I;
endmodule

module BUFGCE #(parameter CE_TYPE = "SYNC", SIM_DEVICE = "") (output O, input CE, I);
  reg enabled;
  always_latch if (!I) enabled = CE;
  assign O = I & enabled;
endmodule

module IBUF #(
    parameter IOSTANDARD = "", IBUF_LOW_PWR = "", IBUF_DELAY_VALUE = "", IFD_DELAY_VALUE = ""
) (output O, input I);
  assign O = I;
endmodule

module IBUFG #(parameter IOSTANDARD = "", IBUF_LOW_PWR = "", IBUF_DELAY_VALUE = "") (
    output O, input I);
  assign O = I;
endmodule

module IBUFDS #(parameter IOSTANDARD = "", IBUF_LOW_PWR = "", DIFF_TERM = "") (
    output O, input I, IB);
  assign O = I;
endmodule

module IBUFGDS #(parameter IOSTANDARD = "", IBUF_LOW_PWR = "", DIFF_TERM = "") (
    output O, input I, IB);
  assign O = I;
endmodule

module OBUF #(parameter IOSTANDARD = "", DRIVE = 12, SLEW = "") (output O, input I);
  assign O = I;
endmodule

module OBUFT #(parameter IOSTANDARD = "", DRIVE = 12, SLEW = "") (output O, input I, T);
  assign O = T ? 1'bz : I;
endmodule

// Gowin calls T OEN.
module IOBUF #(
    parameter IOSTANDARD = "", DRIVE = 12, SLEW = "",
    parameter IBUF_LOW_PWR = "", IBUF_DELAY_VALUE = "", IFD_DELAY_VALUE = ""
) (output O, inout IO, input I, input tri0 T, OEN);
  assign IO = T | OEN ? 1'bz : I;
  assign O  = IO;
endmodule

// Intel

module GLOBAL (input in, output out);
  assign out = in;
endmodule

module OPNDRN (input in, output out);
  assign out = in ? 1'bz : 1'b0;
endmodule
