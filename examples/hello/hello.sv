// Writes two lines to a character LCD over eight data wires, with timed waits.
//
// The defaults are right. Two faults that real drivers have are a parameter away:
//   -G PulseNs=100    E is high too briefly
//   -G ClearUs=50     the wait after a clear is that of an ordinary instruction
module hello #(
    parameter integer ClockHz = 50_000_000,
    parameter integer PulseNs = 500,
    parameter integer ClearUs = 2500
) (
    input  wire       clk,
    input  wire       rst_n,
    output reg        lcd_rs,
    output wire       lcd_rw,
    output reg        lcd_e,
    output reg  [7:0] lcd_db
);
  localparam [8*16-1:0] Row1 = "Hello, world!   ";
  localparam [8*16-1:0] Row2 = "from lcdsim     ";
  localparam [5:0] Steps = 37;

  localparam [7:0] Clear = 8'h01;
  localparam [1:0] Load = 0, Rise = 1, Fall = 2;

  // Whole clocks, rounded up.
  function automatic [23:0] clocks(input integer ns);
    clocks = 24'((64'(ns) * ClockHz + 999_999_999) / 1_000_000_000);
  endfunction

  // RS and the byte of each step.
  function automatic [8:0] script(input [5:0] step);
    case (step)
      0: script = {1'b0, 8'h38};  // 8 bits, two lines
      1: script = {1'b0, 8'h0C};  // display on
      2: script = {1'b0, Clear};
      3: script = {1'b0, 8'h06};  // the cursor moves right
      20: script = {1'b0, 8'hC0};  // to the second row
      default: script = {1'b1, step < 20 ? Row1[8*(19-step)+:8] : Row2[8*(36-step)+:8]};
    endcase
  endfunction

  reg [23:0] timer;
  reg [ 5:0] step;
  reg [ 1:0] phase;

  assign lcd_rw = 1'b0;

  always @(posedge clk or negedge rst_n) begin
    if (!rst_n) begin
      timer <= clocks(45_000_000);  // the module's own reset
      {step, phase} <= {6'd0, Load};
      {lcd_e, lcd_rs, lcd_db} <= 0;
    end else if (timer > 1) begin
      timer <= timer - 1;
    end else if (phase == Load && step != Steps) begin
      {lcd_rs, lcd_db} <= script(step);
      timer <= clocks(100);
      phase <= Rise;
    end else if (phase == Rise) begin
      lcd_e <= 1'b1;
      timer <= clocks(PulseNs);
      phase <= Fall;
    end else if (phase == Fall) begin
      lcd_e <= 1'b0;
      timer <= {lcd_rs, lcd_db} == {1'b0, Clear} ? clocks(1000 * ClearUs) : clocks(70_000);
      {step, phase} <= {step + 6'd1, Load};
    end
  end
endmodule
