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
  // A clock first rises after half a period.
  localparam real Expected = (Window - 0.5) / Ratio;
  integer outputs = 0;
  integer references = 0;
  lcdsim_clock #(.Ratio(Ratio)) clock (.clk_o);
  always @(posedge ref_i) if (outputs < Window) references <= references + 1;
  always @(posedge clk_o) begin
    if (outputs <= Window) outputs <= outputs + 1;
    if (outputs == Window && (references > Expected + 2 || references < Expected - 2))
      $fatal(1, "a PLL's reference must be the first --clock, or the only oscillator");
  end
endmodule

// One of a PLL's several outputs. It is Plain if it has no phase shift and an even duty cycle.
module lcdsim_pll_output #(
    parameter real Ratio = 1.0,
    parameter Used = 1, Plain = 1
) (
    input  ref_i, rst_i,
    output clk_o
);
  localparam integer Half = $rtoi(0.5 / Ratio + 0.5);
  localparam real Misfit = 2.0 * Half * Ratio - 1.0;
  wire clk;
  if (Used == 0 || Ratio == 1.0) begin : g_reference
    assign clk = ref_i;
  end else if (Misfit * Misfit < 1.0e-24) begin : g_divided
    // The edges are the same as below, and a design with one clock runs many times as fast.
    integer count = 0;
    reg level = 0;
    always @(negedge ref_i) begin
      count <= count == Half - 1 ? 0 : count + 1;
      if (count == Half - 1) level <= !level;
    end
    assign clk = level;
  end else begin : g_own
    lcdsim_pll #(Ratio) pll (ref_i, clk);
  end
  assign clk_o = clk & !rst_i;
  initial
    if (Used != 0 && Plain == 0)
      $fatal(1, "a PLL's phase shift or duty cycle cannot be simulated; add a model of the PLL");
endmodule

// Many designs have no reset but the wait for the lock, so the outputs run for a while before it.
module lcdsim_pll_lock (input ref_i, rst_i, output locked_o);
  reg [10:0] cycles = 0;
  assign locked_o = cycles[10];
  always @(posedge ref_i or posedge rst_i)
    if (rst_i) cycles <= 0;
    else if (!locked_o) cycles <= cycles + 1;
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
  // The shift register that makes the phases divides by 4 or 7, and is then in the feedback.
  localparam real Phases = SHIFTREG_DIV_MODE == 0 ? 4.0 : 7.0;
  localparam real Feedback = 128'(FEEDBACK_PATH) == 128'("PHASE_AND_DELAY") ? Phases : 1.0;
  localparam real Shifted = 128'(PLLOUT_SELECT) == 128'("SHIFTREG_0deg") ? Phases : 1.0;
  wire clk;
  lcdsim_pll #(Half * Feedback * (DIVF + 1.0) / (DIVR + 1.0) / Divide / Shifted) pll (
      REFERENCECLK, clk);
  initial
    if (128'(PLLOUT_SELECT) == 128'("SHIFTREG_90deg"))
      $fatal(1, "a PLL's phase shift or duty cycle cannot be simulated; add a model of the PLL");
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
  SB_PLL40_CORE #(.FEEDBACK_PATH(FEEDBACK_PATH), .PLLOUT_SELECT(PLLOUT_SELECT), .DIVR(DIVR),
      .DIVF(DIVF), .DIVQ(DIVQ), .SHIFTREG_DIV_MODE(SHIFTREG_DIV_MODE)) core (
      .REFERENCECLK(PACKAGEPIN), .*);
endmodule

module SB_GB (input USER_SIGNAL_TO_GLOBAL_BUFFER, output GLOBAL_BUFFER_OUTPUT);
  assign GLOBAL_BUFFER_OUTPUT = USER_SIGNAL_TO_GLOBAL_BUFFER;
endmodule

// An LED that is lit is at 0.
module SB_RGBA_DRV #(
    parameter CURRENT_MODE = "", RGB0_CURRENT = "", RGB1_CURRENT = "", RGB2_CURRENT = ""
) (input CURREN, RGBLEDEN, RGB0PWM, RGB1PWM, RGB2PWM, output RGB0, RGB1, RGB2);
  assign {RGB0, RGB1, RGB2} = ~({RGB0PWM, RGB1PWM, RGB2PWM} & {3{CURREN & RGBLEDEN}});
endmodule

module SB_IO #(
    parameter [5:0] PIN_TYPE = 6'b000000,
    parameter PULLUP = 1'b0, NEG_TRIGGER = 1'b0, IO_STANDARD = "SB_LVCMOS"
) (
    inout  PACKAGE_PIN,
    input  LATCH_INPUT_VALUE,
    input  tri1 CLOCK_ENABLE,
    input  INPUT_CLK, OUTPUT_CLK, OUTPUT_ENABLE, D_OUT_0, D_OUT_1,
    output D_IN_0, D_IN_1,
    input  tri0 LCDSIM_INPUT
);
  wire pin = PACKAGE_PIN | LCDSIM_INPUT;
  wire in_clk = INPUT_CLK ^ NEG_TRIGGER[0];
  wire out_clk = OUTPUT_CLK ^ NEG_TRIGGER[0];
  reg in0_q = 0, in1_q = 0, out0_q = 0, out1_q = 0, enable_q = 0;
  reg in0;
  always @(posedge in_clk) if (CLOCK_ENABLE) in0_q <= pin;
  always @(negedge in_clk) if (CLOCK_ENABLE) in1_q <= pin;
  always @(posedge out_clk) if (CLOCK_ENABLE) {out0_q, enable_q} <= {D_OUT_0, OUTPUT_ENABLE};
  always @(negedge out_clk) if (CLOCK_ENABLE) out1_q <= D_OUT_1;
  if (PIN_TYPE[1]) begin : g_latched
    always_latch if (!LATCH_INPUT_VALUE) in0 = PIN_TYPE[0] ? pin : in0_q;
  end else begin : g_direct
    always_comb in0 = PIN_TYPE[0] ? pin : in0_q;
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

// It also serves as MMCME2_BASE, PLLE2_ADV and PLLE2_BASE, which have a part of its ports and call
// two of its parameters by names without _F.
module MMCME2_ADV #(
    parameter real CLKFBOUT_MULT = 5, CLKFBOUT_MULT_F = CLKFBOUT_MULT, CLKFBOUT_PHASE = 0,
    parameter real CLKOUT0_DIVIDE = 1, CLKOUT0_DIVIDE_F = CLKOUT0_DIVIDE,
    parameter real CLKOUT1_DIVIDE = 1, CLKOUT2_DIVIDE = 1, CLKOUT3_DIVIDE = 1, CLKOUT4_DIVIDE = 1,
    parameter real CLKOUT5_DIVIDE = 1, CLKOUT6_DIVIDE = 1,
    parameter real CLKOUT0_PHASE = 0, CLKOUT1_PHASE = 0, CLKOUT2_PHASE = 0, CLKOUT3_PHASE = 0,
    parameter real CLKOUT4_PHASE = 0, CLKOUT5_PHASE = 0, CLKOUT6_PHASE = 0,
    parameter real CLKOUT0_DUTY_CYCLE = 0.5, CLKOUT1_DUTY_CYCLE = 0.5, CLKOUT2_DUTY_CYCLE = 0.5,
    parameter real CLKOUT3_DUTY_CYCLE = 0.5, CLKOUT4_DUTY_CYCLE = 0.5, CLKOUT5_DUTY_CYCLE = 0.5,
    parameter real CLKOUT6_DUTY_CYCLE = 0.5,
    parameter DIVCLK_DIVIDE = 1, BANDWIDTH = "", CLKIN1_PERIOD = 0, REF_JITTER1 = 0,
    parameter STARTUP_WAIT = "", CLKOUT4_CASCADE = "FALSE", CLKIN2_PERIOD = 0, REF_JITTER2 = 0,
    parameter COMPENSATION = "", CLKFBOUT_USE_FINE_PS = "", CLKOUT0_USE_FINE_PS = "",
    parameter CLKOUT1_USE_FINE_PS = "", CLKOUT2_USE_FINE_PS = "", CLKOUT3_USE_FINE_PS = "",
    parameter CLKOUT4_USE_FINE_PS = "", CLKOUT5_USE_FINE_PS = "", CLKOUT6_USE_FINE_PS = "",
    parameter USES_CLKOUT0 = 1, USES_CLKOUT1 = 1, USES_CLKOUT2 = 1, USES_CLKOUT3 = 1,
    parameter USES_CLKOUT4 = 1, USES_CLKOUT5 = 1, USES_CLKOUT6 = 1, USES_CLKOUT0B = 1,
    parameter USES_CLKOUT1B = 1, USES_CLKOUT2B = 1, USES_CLKOUT3B = 1
) (
    input CLKIN1, CLKFBIN, RST, PWRDWN,
    input tri1 CLKINSEL,
    input CLKIN2, DCLK, DEN, DWE, PSCLK, PSEN, PSINCDEC,
    input [6:0] DADDR,
    input [15:0] DI,
    output [15:0] DO,
    output CLKOUT0, CLKOUT1, CLKOUT2, CLKOUT3, CLKOUT4, CLKOUT5, CLKOUT6, CLKOUT0B, CLKOUT1B,
    output CLKOUT2B, CLKOUT3B, CLKFBOUT, CLKFBOUTB, LOCKED, DRDY, PSDONE, CLKINSTOPPED,
    output CLKFBSTOPPED
);
  localparam real Vco = CLKFBOUT_MULT_F / DIVCLK_DIVIDE;
  localparam real Cascade = 40'(CLKOUT4_CASCADE) == 40'("TRUE") ? CLKOUT6_DIVIDE : 1.0;
  wire clk = CLKINSEL ? CLKIN1 : CLKIN2;
  wire rst = RST | PWRDWN;
  lcdsim_pll_output #(Vco / CLKOUT0_DIVIDE_F, USES_CLKOUT0 | USES_CLKOUT0B,
      CLKOUT0_PHASE == CLKFBOUT_PHASE && CLKOUT0_DUTY_CYCLE == 0.5) out0 (clk, rst, CLKOUT0);
  lcdsim_pll_output #(Vco / CLKOUT1_DIVIDE, USES_CLKOUT1 | USES_CLKOUT1B,
      CLKOUT1_PHASE == CLKFBOUT_PHASE && CLKOUT1_DUTY_CYCLE == 0.5) out1 (clk, rst, CLKOUT1);
  lcdsim_pll_output #(Vco / CLKOUT2_DIVIDE, USES_CLKOUT2 | USES_CLKOUT2B,
      CLKOUT2_PHASE == CLKFBOUT_PHASE && CLKOUT2_DUTY_CYCLE == 0.5) out2 (clk, rst, CLKOUT2);
  lcdsim_pll_output #(Vco / CLKOUT3_DIVIDE, USES_CLKOUT3 | USES_CLKOUT3B,
      CLKOUT3_PHASE == CLKFBOUT_PHASE && CLKOUT3_DUTY_CYCLE == 0.5) out3 (clk, rst, CLKOUT3);
  lcdsim_pll_output #(Vco / CLKOUT4_DIVIDE / Cascade, USES_CLKOUT4,
      CLKOUT4_PHASE == CLKFBOUT_PHASE && CLKOUT4_DUTY_CYCLE == 0.5) out4 (clk, rst, CLKOUT4);
  lcdsim_pll_output #(Vco / CLKOUT5_DIVIDE, USES_CLKOUT5,
      CLKOUT5_PHASE == CLKFBOUT_PHASE && CLKOUT5_DUTY_CYCLE == 0.5) out5 (clk, rst, CLKOUT5);
  lcdsim_pll_output #(Vco / CLKOUT6_DIVIDE, USES_CLKOUT6,
      CLKOUT6_PHASE == CLKFBOUT_PHASE && CLKOUT6_DUTY_CYCLE == 0.5) out6 (clk, rst, CLKOUT6);
  lcdsim_pll_output #(1.0 / DIVCLK_DIVIDE) feedback (clk, rst, CLKFBOUT);
  lcdsim_pll_lock lock (clk, rst, LOCKED);
  assign {CLKOUT0B, CLKOUT1B, CLKOUT2B, CLKOUT3B} = ~{CLKOUT0, CLKOUT1, CLKOUT2, CLKOUT3};
  assign CLKFBOUTB = !CLKFBOUT;
  assign {DO, DRDY, PSDONE, CLKINSTOPPED, CLKFBSTOPPED} = 0;
  always @(posedge DEN or posedge PSEN) $fatal(1, "a PLL cannot be changed while it runs");
endmodule

module DCM_SP #(
    parameter real CLKDV_DIVIDE = 2, CLKFX_DIVIDE = 1, CLKFX_MULTIPLY = 4,
    parameter CLKIN_DIVIDE_BY_2 = "FALSE", CLKOUT_PHASE_SHIFT = "NONE", PHASE_SHIFT = 0,
    parameter CLKIN_PERIOD = 0, CLK_FEEDBACK = "", DESKEW_ADJUST = "", DFS_FREQUENCY_MODE = "",
    parameter DLL_FREQUENCY_MODE = "", DSS_MODE = "", DUTY_CYCLE_CORRECTION = "", FACTORY_JF = "",
    parameter STARTUP_WAIT = "", USES_CLK90 = 1, USES_CLK270 = 1, USES_CLK2X = 1,
    parameter USES_CLK2X180 = 1, USES_CLKDV = 1, USES_CLKFX = 1, USES_CLKFX180 = 1
) (
    input CLKIN, CLKFB, RST, DSSEN, PSCLK, PSEN, PSINCDEC,
    output CLK0, CLK90, CLK180, CLK270, CLK2X, CLK2X180, CLKDV, CLKFX, CLKFX180, LOCKED, PSDONE,
    output [7:0] STATUS
);
  localparam real In = 40'(CLKIN_DIVIDE_BY_2) == 40'("TRUE") ? 0.5 : 1.0;
  localparam Plain = 64'(CLKOUT_PHASE_SHIFT) == 64'("NONE") || PHASE_SHIFT == 0;
  lcdsim_pll_output #(In, 1, Plain) same (CLKIN, RST, CLK0);
  lcdsim_pll_output #(In, USES_CLK90 | USES_CLK270, 0) quarter (CLKIN, RST, CLK90);
  lcdsim_pll_output #(In * 2, USES_CLK2X | USES_CLK2X180) twice (CLKIN, RST, CLK2X);
  lcdsim_pll_output #(In / CLKDV_DIVIDE, USES_CLKDV) divided (CLKIN, RST, CLKDV);
  lcdsim_pll_output #(In * CLKFX_MULTIPLY / CLKFX_DIVIDE, USES_CLKFX | USES_CLKFX180) synthesized (
      CLKIN, RST, CLKFX);
  lcdsim_pll_lock lock (CLKIN, RST, LOCKED);
  assign {CLK180, CLK270, CLK2X180, CLKFX180} = ~{CLK0, CLK90, CLK2X, CLKFX};
  assign {PSDONE, STATUS} = 0;
endmodule

// Intel

// An output that is left at its defaults is the reference itself, and so costs nothing.
module altpll #(
    parameter real clk0_multiply_by = 1, clk1_multiply_by = 1, clk2_multiply_by = 1,
    parameter real clk3_multiply_by = 1, clk4_multiply_by = 1, clk0_divide_by = 1,
    parameter real clk1_divide_by = 1, clk2_divide_by = 1, clk3_divide_by = 1, clk4_divide_by = 1,
    parameter clk0_phase_shift = "0", clk1_phase_shift = "0", clk2_phase_shift = "0",
    parameter clk3_phase_shift = "0", clk4_phase_shift = "0", clk0_duty_cycle = 50,
    parameter clk1_duty_cycle = 50, clk2_duty_cycle = 50, clk3_duty_cycle = 50,
    parameter clk4_duty_cycle = 50, width_clock = 6, bandwidth_type = 0, compensate_clock = 0,
    parameter gate_lock_counter = 0, gate_lock_signal = 0, inclk0_input_frequency = 0,
    parameter intended_device_family = 0, invalid_lock_multiplier = 0, valid_lock_multiplier = 0,
    parameter lpm_hint = 0, lpm_type = 0, operation_mode = 0, pll_type = 0,
    parameter self_reset_on_loss_lock = 0, port_activeclock = 0, port_areset = 0, port_clkbad0 = 0,
    parameter port_clkbad1 = 0, port_clkloss = 0, port_clkswitch = 0, port_configupdate = 0,
    parameter port_fbin = 0, port_inclk0 = 0, port_inclk1 = 0, port_locked = 0, port_pfdena = 0,
    parameter port_phasecounterselect = 0, port_phasedone = 0, port_phasestep = 0,
    parameter port_phaseupdown = 0, port_pllena = 0, port_scanaclr = 0, port_scanclk = 0,
    parameter port_scanclkena = 0, port_scandata = 0, port_scandataout = 0, port_scandone = 0,
    parameter port_scanread = 0, port_scanwrite = 0, port_clk0 = 0, port_clk1 = 0, port_clk2 = 0,
    parameter port_clk3 = 0, port_clk4 = 0, port_clk5 = 0, port_clkena0 = 0, port_clkena1 = 0,
    parameter port_clkena2 = 0, port_clkena3 = 0, port_clkena4 = 0, port_clkena5 = 0,
    parameter port_extclk0 = 0, port_extclk1 = 0, port_extclk2 = 0, port_extclk3 = 0
) (
    input [1:0] inclk,
    input [5:0] clkena,
    input [3:0] extclkena, phasecounterselect,
    input tri1 pllena,
    input areset, clkswitch, configupdate, fbin, pfdena, phasestep, phaseupdown, scanaclr, scanclk,
    input scanclkena, scandata, scanread, scanwrite,
    output [width_clock-1:0] clk,
    output locked,
    /* verilator lint_off UNDRIVEN */
    output activeclock, clkbad, clkloss, enable0, enable1, extclk, fbmimicbidir, fbout, fref,
    output icdrclk, phasedone, scandataout, scandone, sclkout0, sclkout1, vcooverrange,
    output vcounderrange
    /* verilator lint_on UNDRIVEN */
);
  wire rst = areset | !pllena;
  wire [4:0] clocks;
  lcdsim_pll_output #(clk0_multiply_by / clk0_divide_by, 1,
      64'(clk0_phase_shift) == 64'("0") && clk0_duty_cycle == 50) out0 (inclk[0], rst, clocks[0]);
  lcdsim_pll_output #(clk1_multiply_by / clk1_divide_by, 1,
      64'(clk1_phase_shift) == 64'("0") && clk1_duty_cycle == 50) out1 (inclk[0], rst, clocks[1]);
  lcdsim_pll_output #(clk2_multiply_by / clk2_divide_by, 1,
      64'(clk2_phase_shift) == 64'("0") && clk2_duty_cycle == 50) out2 (inclk[0], rst, clocks[2]);
  lcdsim_pll_output #(clk3_multiply_by / clk3_divide_by, 1,
      64'(clk3_phase_shift) == 64'("0") && clk3_duty_cycle == 50) out3 (inclk[0], rst, clocks[3]);
  lcdsim_pll_output #(clk4_multiply_by / clk4_divide_by, 1,
      64'(clk4_phase_shift) == 64'("0") && clk4_duty_cycle == 50) out4 (inclk[0], rst, clocks[4]);
  lcdsim_pll_lock lock (inclk[0], rst, locked);
  assign clk = width_clock'(clocks);
endmodule

module GLOBAL (input in, output out);
  assign out = in;
endmodule

module OPNDRN (input in, output out);
  assign out = in ? 1'bz : 1'b0;
endmodule
