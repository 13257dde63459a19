// Mistakes on I2C and SPI that no parameter of the master can make: lines that come late, and lines
// that are forced during chosen bits. On I2C, a level of 1 means that the line is let go.
module lcd_demo_serial_flaw #(
  parameter string       Flaw     = "",
  parameter int unsigned Clocks   = 0,   // how late the lines are
  // Bit n of a mask acts from the nth fall of SCL in a frame to the next fall.
  parameter logic [63:0] SdaLow   = '0,
  parameter logic [63:0] SdaHigh  = '0,
  parameter logic [63:0] SclStuck = '0,  // at the level that it has between two bits
  parameter int unsigned Frame    = 0,   // the one frame with masks, from 1; 0 for all
  parameter bit          Spi      = 1'b0
) (
  input  logic clk_i,
  input  logic rst_ni,

  input  logic scl_i,
  input  logic sda_i,
  input  logic csb_i,
  input  logic rs_i,

  output logic scl_o,
  output logic sda_o,
  output logic csb_o,
  output logic rs_o,
  output logic sda_oe_o,

  input  logic wire_i,   // SDA as it is,
  output logic heard_o   // and as the master hears it
);

  logic        scl_q, sda_q, csb_q;
  logic        scl_late, sda_late, csb_late, rs_late;
  logic [5:0]  falls_q, falls;
  int unsigned frame_q;
  logic        begins, ends, masked;

  assign begins = Spi ? csb_q && !csb_i : scl_i && sda_q && !sda_i;
  assign ends   = Spi ? csb_i : scl_q && scl_i && !sda_q && sda_i;
  assign falls  = begins || ends ? '0 : falls_q + 6'(scl_q && !scl_i);
  assign masked = Frame == 0 || Frame == frame_q;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      {scl_q, sda_q, csb_q} <= '1;
      falls_q               <= '0;
      frame_q               <= 0;
    end else begin
      {scl_q, sda_q, csb_q} <= {scl_i, sda_i, csb_i};
      falls_q               <= falls;
      frame_q               <= frame_q + 32'(begins);
    end
  end

  lcd_demo_delay #(Clocks, 1'b1) u_scl (.clk_i, .rst_ni, .in_i(scl_i), .out_o(scl_late));
  lcd_demo_delay #(Clocks, 1'b0) u_sda (.clk_i, .rst_ni, .in_i(sda_i), .out_o(sda_late));
  lcd_demo_delay #(Clocks, 1'b1) u_csb (.clk_i, .rst_ni, .in_i(csb_i), .out_o(csb_late));
  lcd_demo_delay #(Clocks, 1'b0) u_rs (.clk_i, .rst_ni, .in_i(rs_i), .out_o(rs_late));

  always_comb begin
    {scl_o, sda_o, csb_o, rs_o} = {scl_i, sda_i, csb_i, rs_i};

    if (masked && SdaLow[falls]) sda_o = 1'b0;
    if (masked && SdaHigh[falls]) sda_o = 1'b1;
    if (masked && SclStuck[falls]) scl_o = Spi;

    if (Flaw == "spi-data-setup") sda_o = sda_late;
    if (Flaw == "spi-data-hold") {scl_o, csb_o} = {scl_late, csb_late};
    if (Flaw == "spi-rs-setup") rs_o = rs_late;
    if (Flaw == "spi-rs-hold") {rs_o, csb_o} = {rs_i ^ csb_i, csb_i && csb_late};
    if (Flaw == "spi-cs-setup") csb_o = csb_i || csb_late;
    if (Flaw == "spi-cs-high") csb_o = csb_i && !csb_late;
    if (Flaw == "no-traffic") {scl_o, sda_o} = '1;
  end

  // A pad of the wrong kind: open drain on SPI, or push-pull on I2C. The second cannot hear an
  // acknowledge, and takes it for granted.
  assign sda_oe_o = !sda_o || (Spi ? Flaw != "unknown" : Flaw == "contention");
  assign heard_o  = Flaw == "contention" ? falls == '0 || falls % 9 != '0 : wire_i;

endmodule
