// Mistakes on the parallel bus that no parameter of the master can make. It stands between the
// master and the pads, so that the master holds no logic that only a demonstration needs.
module lcd_demo_parallel_flaw #(
  parameter string       Flaw   = "",
  parameter int unsigned Clocks = 0    // how long E is stretched, or RS held after a nibble
) (
  input  logic       clk_i,
  input  logic       rst_ni,

  input  logic [1:0] e_i,
  input  logic       rs_i,
  input  logic       rw_i,
  input  logic [7:0] db_i,
  input  logic       db_oe_i,

  output logic [1:0] e_o,
  output logic       rs_o,
  output logic [7:0] db_o,
  output logic [7:0] db_oe_o
);

  logic       high, fell, stretching, second_late;
  logic [1:0] high_q;       // E one and two clocks ago
  logic [1:0] enables_q;    // of the last pulse
  logic       rs_q;
  logic       second_q;     // between the two nibbles of a character
  logic [9:0] stretch_q;

  assign high       = |e_i;
  assign fell       = high_q[0] && !high;
  assign stretching = stretch_q != '0;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      {high_q, enables_q, rs_q, second_q, stretch_q} <= '0;
    end else begin
      high_q    <= {high_q[0], high};
      enables_q <= high ? e_i : enables_q;
      rs_q      <= rs_i;
      second_q  <= second_q ^ (fell && rs_i);
      stretch_q <= high ? 10'(Clocks) : stretch_q - 10'(stretching);
    end
  end

  lcd_demo_delay #(Clocks) u_second (.clk_i, .rst_ni, .in_i(second_q), .out_o(second_late));

  always_comb begin
    e_o     = e_i;
    rs_o    = rs_i;
    db_o    = db_i;
    db_oe_o = {8{db_oe_i}};

    // In a write, E stays high for some clocks after the master has taken it to be low.
    if ((Flaw == "data-setup" || Flaw == "read-delay") && stretching && !rw_i) e_o = enables_q;

    if (Flaw == "addr-setup") rs_o = rs_q;
    if (Flaw == "addr-hold" && fell) rs_o = !rs_i;
    if (Flaw == "addr-stable" && high_q == 2'b01 && !rw_i) rs_o = !rs_i;
    if (Flaw == "nibble" && !second_late) rs_o = 1'b0;
    if (Flaw == "data-setup" && high) db_o = ~db_i;
    if (Flaw == "data-hold" && fell) db_o = ~db_i;
    if (Flaw == "contention") db_oe_o = '1;
    if (Flaw == "unknown") db_oe_o &= ~db_i;  // open drain, leaning on the LCD's weak pull-ups
    if (Flaw == "no-traffic") e_o = '0;
  end

endmodule
