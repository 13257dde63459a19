// The I2C frame that carries one LCD byte, as a table for lcd_master_i2c.
//
// To a controller's own target:  address, control byte, the byte.
// To a PCF8574 backpack, wired P0 RS, P1 R/W, P2 E, P3 backlight, P7..P4 DB7..DB4:
//   write   address, E low, E high, E low, E high, E low
//   read    address, E low, then twice: E high, address to read, the port, address, E low
// The first byte has E low because all outputs move together, and RS must settle before E rises.
module lcd_master_i2c_frame #(
  parameter bit         Backpack = 1'b0,
  parameter logic [6:0] Address  = 7'h3C
) (
  // The LCD byte; see lcd_master_sequencer
  input  logic       rs_i,
  input  logic       read_i,
  input  logic       half_i,
  input  logic [7:0] data_i,
  input  logic       backlight_i,

  input  logic [3:0] index_i,
  output logic       restart_o,  // a repeated START comes before this byte
  output logic       read_o,     // it is received, and not acknowledged
  output logic       last_o,
  output logic [7:0] data_o
);

  // The port with E low and with E high. A PCF8574 pin is an input while it is written as 1.
  logic [3:0] nibble;
  logic [7:0] e_low, e_high;

  assign nibble = read_i ? 4'hF : index_i < 4'd4 ? data_i[7:4] : data_i[3:0];
  assign e_low  = {nibble, backlight_i, 1'b0, read_i, rs_i};
  assign e_high = {nibble, backlight_i, 1'b1, read_i, rs_i};

  always_comb begin
    restart_o = 1'b0;
    read_o    = 1'b0;
    last_o    = 1'b0;
    data_o    = {Address, 1'b0};

    if (index_i != 4'd0 && !Backpack) begin
      last_o = index_i == 4'd2;
      data_o = index_i == 4'd2 ? data_i : {1'b0, rs_i, 6'b0};
    end else if (index_i != 4'd0 && !read_i) begin
      last_o = index_i == (half_i ? 4'd3 : 4'd5);
      data_o = index_i[0] ? e_low : e_high;
    end else begin
      last_o = index_i == 4'd11;
      unique case (index_i)
        4'd1, 4'd6, 4'd11: data_o = e_low;
        4'd2, 4'd7:        data_o = e_high;
        4'd3, 4'd8:        {restart_o, data_o} = {1'b1, Address, 1'b1};
        4'd4, 4'd9:        read_o = 1'b1;
        4'd5, 4'd10:       restart_o = 1'b1;
        default:           ;
      endcase
    end
  end

endmodule
