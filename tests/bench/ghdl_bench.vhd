-- Clocks the design and checks nothing.
library ieee;
use ieee.std_logic_1164.all;

entity ghdl_bench is
end entity;

architecture bare of ghdl_bench is
  signal clk, rst_n : std_logic := '0';
begin
  dut : entity work.refresh port map (clk, rst_n);

  clk   <= not clk after 5 ns;
  rst_n <= '1' after 1 us;
end architecture;
