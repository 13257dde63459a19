-- Writes "Hi" with E high for 1 ns too little. The pins start as 'U', and R/W is only pulled low.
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
