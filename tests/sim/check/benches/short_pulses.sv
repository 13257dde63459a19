// Writes "Hi" with E high for 1 ns too little. The pins have other names inside the driver, the bus
// floats between writes, and the dump pauses during the power-on wait.
`timescale 1ns / 1ps

module short_pulses;
  wire lcd_en, lcd_rs;
  wire [7:0] lcd_data;

  short_pulses_driver u_driver (
      .en_o  (lcd_en),
      .rs_o  (lcd_rs),
      .data_o(lcd_data)
  );

  initial begin
    $dumpfile("short_pulses.dump");
    $dumpvars;
    #1ms $dumpoff;
    #1ms $dumpon;
  end
endmodule

module short_pulses_driver (
    output logic       en_o,
    output logic       rs_o,
    output logic [7:0] data_o
);
  task automatic write(logic rs, logic [7:0] data);
    rs_o   = rs;
    data_o = data;
    #100 en_o = 1;
    #229 en_o = 0;
    #100 data_o = 'z;
    #2ms;
  endtask

  initial begin
    #1us en_o = 0;
    #40ms write(0, 8'h38);
    write(0, 8'h0C);
    write(1, "H");
    write(1, "i");
  end
endmodule
