#pragma once

/// Benches for other simulators. Each writes "Hi" with E high for 1 ns too little.
namespace lcdsim::test {

/// The pins have other names inside the driver, the bus floats between writes, and the dump pauses
/// during the power-on wait.
constexpr const char* kVerilogBench = R"(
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
)";

/// The pins start as 'U', DB is '-' between writes, and R/W is only pulled low.
constexpr const char* kVhdlBench = R"vhdl(
library ieee;
use ieee.std_logic_1164.all;

entity short_pulses is
end entity;

architecture bench of short_pulses is
  signal lcd_e, lcd_rs : std_logic;
  signal lcd_rw        : std_logic := 'L';
  signal lcd_db        : std_logic_vector(7 downto 0);
begin
  process
    procedure write(rs : std_logic; data : std_logic_vector(7 downto 0)) is
    begin
      lcd_rs <= rs;
      lcd_db <= data, (others => '-') after 500 ns;
      lcd_e  <= '1' after 100 ns, '0' after 329 ns;
      wait for 2 ms;
    end procedure;
  begin
    lcd_e <= '0' after 1 us;
    wait for 40 ms;
    write('0', x"38");
    write('0', x"0C");
    write('H', x"48");
    write('1', x"69");
    wait;
  end process;
end architecture;
)vhdl";

}  // namespace lcdsim::test
