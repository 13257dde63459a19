// An ordinary SystemVerilog bench with the LCD dropped in. Its driver polls the busy flag.
// With +hasty it does not, and the simulation ends with an error.
module bench;
  timeunit 1ns; timeprecision 1ps;

  logic e = 0, rs = 0, rw = 0;
  logic [7:0] data = 0;
  wire [7:0] db = rw ? 8'bz : data;
  wire sda;

  lcdsim_lcd #(.Module("WC0802C")) u_lcd (
      .e_i(e),
      .e2_i(1'b0),
      .rs_i(rs),
      .rw_i(rw),
      .db_io(db),
      .scl_i(1'b0),
      .sda_io(sda),
      .csb_i(1'b0)
  );

  task automatic pulse(output logic db7);
    #100 e = 1;
    #300 db7 = db[7];
    e = 0;
    #5000;
  endtask

  task automatic send(logic is_data, logic [7:0] value);
    logic busy = !$test$plusargs("hasty");
    {rs, rw} = 2'b01;
    while (busy) pulse(busy);
    {rs, rw, data} = {is_data, 1'b0, value};
    pulse(busy);
  endtask

  initial begin
    repeat (29) #1ms;
    send(0, 8'h38);
    send(0, 8'h0C);
    send(1, "H");
    send(1, "i");
    if (u_lcd.row(0) != "Hi") $fatal(1, "the glass shows '%s'", u_lcd.row(0));
    $finish;
  end
endmodule
