// A greeting and the seconds since power-on, on a 16x2 LCD, with no MCU. Six wires: tie R/W low, so
// that a 5 V module never drives the FPGA's pins.
module board_top #(
  parameter int unsigned ClockHz = 12_000_000
) (
  input  logic       clk_i,
  output logic       lcd_e_o,
  output logic       lcd_rs_o,
  output logic [7:4] lcd_db_o
);

  localparam logic [8*16-1:0] Greeting = "Hello, world!   ";

  // The board has no reset pin, but an FPGA starts with its flip-flops at their initial values.
  logic [1:0] awake_q = '0;
  logic       rst_n;

  always_ff @(posedge clk_i) awake_q <= {awake_q[0], 1'b1};
  assign rst_n = awake_q[1];

  // A picture is 21 requests: an address, 16 characters, the second row's address, and "00s".
  logic [$clog2(ClockHz)-1:0] clocks_q;
  logic [3:0]                 tens_q, ones_q;
  logic [4:0]                 step_q;
  logic                       second, valid, ready, rs;
  logic [7:0]                 data;

  assign second = 32'(clocks_q) == ClockHz - 1;
  assign valid  = step_q != 5'd21;

  always_comb begin
    unique case (step_q)
      5'd0:    {rs, data} = {1'b0, 8'h80};
      5'd17:   {rs, data} = {1'b0, 8'hC0};
      5'd18:   {rs, data} = {1'b1, 4'h3, tens_q};
      5'd19:   {rs, data} = {1'b1, 4'h3, ones_q};
      5'd20:   {rs, data} = {1'b1, "s"};
      default: {rs, data} = {1'b1, Greeting[8*4'(5'd16-step_q)+:8]};
    endcase
  end

  always_ff @(posedge clk_i or negedge rst_n) begin
    if (!rst_n) begin
      {clocks_q, tens_q, ones_q, step_q} <= '0;
    end else if (second) begin
      {clocks_q, step_q} <= '0;
      ones_q <= ones_q == 4'd9 ? '0 : ones_q + 1'b1;
      if (ones_q == 4'd9) tens_q <= tens_q == 4'd9 ? '0 : tens_q + 1'b1;
    end else begin
      clocks_q <= clocks_q + 1'b1;
      if (valid && ready) step_q <= step_q + 1'b1;
    end
  end

  logic [3:0] unused_db;

  /* verilator lint_off PINCONNECTEMPTY */
  lcd_master_core #(
    .ClockHz  (ClockHz),
    .Bus      (lcd_master_pkg::Bus4Bit),
    .WriteOnly(1'b1)
  ) u_lcd (
    .clk_i,
    .rst_ni      (rst_n),
    .req_valid_i (valid),
    .req_ready_o (ready),
    .req_init_i  (1'b0),
    .req_read_i  (1'b0),
    .req_rs_i    (rs),
    .req_target_i(2'd0),
    .req_data_i  (data),
    .rsp_valid_o (),
    .rsp_data_o  (),
    .timeout_o   (),
    .nack_o      (),
    .backlight_i (1'b1),
    .lcd_e_o,
    .lcd_rs_o,
    .lcd_rw_o    (),
    .lcd_db_o    ({lcd_db_o, unused_db}),
    .lcd_db_oe_o (),
    .lcd_db_i    (8'h00),
    .i2c_scl_oe_o(),
    .i2c_sda_oe_o(),
    .i2c_sda_i   (1'b1),
    .spi_csb_o   (),
    .spi_scl_o   (),
    .spi_sda_o   ()
  );
  /* verilator lint_on PINCONNECTEMPTY */

endmodule
