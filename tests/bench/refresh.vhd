-- refresh.v in VHDL.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity refresh is
  port (
    clk, rst_n            : in  std_logic;
    lcd_rs, lcd_rw, lcd_e : out std_logic;
    lcd_db                : out std_logic_vector(7 downto 0)
  );
end entity;

architecture rtl of refresh is
  constant Text : string(4 to 19) := "Benchmark edit 0";

  signal timer : natural range 0 to 3_100_000;
  signal step  : natural range 0 to 19;
  signal phase : natural range 0 to 2;
begin
  lcd_rw <= '0';

  process (clk, rst_n) begin
    if rst_n = '0' then
      timer  <= 3_100_000;
      step   <= 0;
      phase  <= 0;
      lcd_e  <= '0';
      lcd_rs <= '0';
      lcd_db <= x"00";
    elsif rising_edge(clk) then
      if timer /= 0 then
        timer <= timer - 1;
      elsif phase = 0 then
        phase  <= 1;
        timer  <= 10;
        lcd_rs <= '0';
        case step is
          when 0 => lcd_db <= x"38";
          when 1 => lcd_db <= x"0C";
          when 2 => lcd_db <= x"06";
          when 3 => lcd_db <= x"80";
          when others =>
            lcd_rs <= '1';
            lcd_db <= std_logic_vector(to_unsigned(character'pos(Text(step)), 8));
        end case;
      elsif phase = 1 then
        phase <= 2;
        timer <= 50;
        lcd_e <= '1';
      else
        phase <= 0;
        timer <= 4937;
        lcd_e <= '0';
        if step = 19 then step <= 3; else step <= step + 1; end if;
      end if;
    end if;
  end process;
end architecture;
