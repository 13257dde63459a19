// The benchmarks' design: a 100 MHz driver that rewrites a row for ever, a byte every 50 us.
module refresh (
    input  wire       clk,
    input  wire       rst_n,
    output reg        lcd_rs,
    output wire       lcd_rw,
    output reg        lcd_e,
    output reg  [7:0] lcd_db
);
  localparam [8*16-1:0] Text = "Benchmark edit 0";

  reg [21:0] timer;
  reg [ 4:0] step;
  reg [ 1:0] phase;
  reg [ 8:0] word;

  assign lcd_rw = 1'b0;

  always @* begin
    case (step)
      0: word = 9'h038;
      1: word = 9'h00C;
      2: word = 9'h006;
      3: word = 9'h080;
      default: word = {1'b1, Text[8*(19-step)+:8]};
    endcase
  end

  always @(posedge clk or negedge rst_n) begin
    if (!rst_n) begin
      timer <= 3_100_000;
      {step, phase, lcd_e, lcd_rs, lcd_db} <= 0;
    end else if (timer != 0) begin
      timer <= timer - 1;
    end else begin
      phase <= phase == 2 ? 0 : phase + 1;
      timer <= phase == 2 ? 4937 : phase == 1 ? 50 : 10;
      lcd_e <= phase == 1;
      if (phase == 0) {lcd_rs, lcd_db} <= word;
      if (phase == 2) step <= step == 19 ? 3 : step + 1;
    end
  end
endmodule
