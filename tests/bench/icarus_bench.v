// Clocks the design for 50 ms and checks nothing.
module icarus_bench;
  reg clk = 1'b0;
  reg rst_n = 1'b0;
  /* verilator lint_off UNUSEDSIGNAL */
  wire lcd_rs, lcd_rw, lcd_e;
  wire [7:0] lcd_db;
  /* verilator lint_on UNUSEDSIGNAL */

  refresh dut (.*);

  // A unit of time stands for a nanosecond.
  always #5 clk <= !clk;

  initial begin
    #1000 rst_n = 1'b1;
    #49_999_000 $finish;
  end
endmodule
