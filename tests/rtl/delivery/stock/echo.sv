// Writes three letters, reads each back and writes its lower case on the second row, polling on
// four wires. So both the screen and the time of every edge depend on what the module drives.
module echo (
  input  logic       clk,
  input  logic       rst_n,
  output logic       e,
  output logic       rs,
  output logic       rw,
  output logic [7:0] db_o,
  output logic       db_oe,
  input  logic [7:0] db_i
);

  logic [4:0] step_q;
  logic [7:0] letter_q, answer, data;
  logic       ready, answered, is_data, read;
  logic [6:0] unused;

  // Each letter takes six steps.
  always_comb begin
    unique case (step_q % 6)
      5'd0, 5'd2: {read, is_data, data} = {2'b00, 8'h80 + 8'(step_q) / 8'd6};
      5'd1:       {read, is_data, data} = {2'b01, "A" + 8'(step_q)};
      5'd3:       {read, is_data, data} = {2'b11, 8'h00};
      5'd4:       {read, is_data, data} = {2'b00, 8'hC0 + 8'(step_q) / 8'd6};
      default:    {read, is_data, data} = {2'b01, letter_q | 8'h20};
    endcase
  end

  always_ff @(posedge clk or negedge rst_n) begin
    if (!rst_n) begin
      {step_q, letter_q} <= '0;
    end else begin
      if (ready && step_q != 18) step_q <= step_q + 1'b1;
      if (answered) letter_q <= answer;
    end
  end

  lcd_master_core #(
    .ClockHz  (10_000_000),
    .Bus      (lcd_master_pkg::Bus4Bit),
    .Poll     (1'b1),
    .PowerOnNs(30_000_000)
  ) u_master (
    .clk_i(clk), .rst_ni(rst_n),
    .req_valid_i(step_q != 18), .req_ready_o(ready), .req_init_i(1'b0), .req_read_i(read),
    .req_rs_i(is_data), .req_target_i(2'd0), .req_data_i(data),
    .rsp_valid_o(answered), .rsp_data_o(answer), .timeout_o(unused[0]), .nack_o(unused[1]),
    .lcd_e_o(e), .lcd_rs_o(rs), .lcd_rw_o(rw),
    .lcd_db_o(db_o), .lcd_db_oe_o(db_oe), .lcd_db_i(db_i),
    .backlight_i(1'b0), .i2c_scl_oe_o(unused[2]), .i2c_sda_oe_o(unused[3]), .i2c_sda_i(1'b1),
    .spi_csb_o(unused[4]), .spi_scl_o(unused[5]), .spi_sda_o(unused[6])
  );

endmodule
