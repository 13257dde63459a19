-- What the generated bench uses, and bodies for the components of vcomponents.vhd.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

package lcdsim_support is
  -- An inout's net holds the design's drive, or else the board's level as 'L' or 'H'. The design
  -- sees it through an input buffer, and its own pull-up loses against the module.
  function weak(heard : std_ulogic) return std_ulogic;
  function driven(port_level : std_ulogic) return std_ulogic;
  function buffered(net : std_ulogic) return std_ulogic;

  -- A port of an integer or enumeration type is as many bits as its positions need.
  function width_of(low, high : integer) return positive;
  function bits_of(position : integer; width : positive) return std_logic_vector;
  function position_of(bits : std_logic_vector; low, high : integer) return integer;
end package;

package body lcdsim_support is
  function weak(heard : std_ulogic) return std_ulogic is
  begin
    if heard = '1' then return 'H'; end if;
    return 'L';
  end function;

  function driven(port_level : std_ulogic) return std_ulogic is
  begin
    if port_level = 'H' then return 'Z'; end if;
    return to_x01z(port_level);
  end function;

  function buffered(net : std_ulogic) return std_ulogic is
  begin
    return to_x01(net);
  end function;

  function width_of(low, high : integer) return positive is
    variable rest : integer := high;
    variable width : natural := 0;
  begin
    if low < 0 and -(low + 1) > high then rest := -(low + 1); end if;
    while rest > 0 loop
      rest := rest / 2;
      width := width + 1;
    end loop;
    if low < 0 or width = 0 then return width + 1; end if;
    return width;
  end function;

  function bits_of(position : integer; width : positive) return std_logic_vector is
    constant all_bits : signed(31 downto 0) := to_signed(position, 32);
  begin
    return std_logic_vector(all_bits(width - 1 downto 0));
  end function;

  function position_of(bits : std_logic_vector; low, high : integer) return integer is
    variable position : integer;
  begin
    if low < 0 then
      position := to_integer(signed(bits));
    else
      position := to_integer(unsigned(bits));
    end if;
    if position < low then return low; end if;
    if position > high then return high; end if;
    return position;
  end function;
end package body;

library ieee;
use ieee.std_logic_1164.all;

-- The levels at which registers start under --seed. lcdsim writes the body.
package lcdsim_noise is
  impure function random_level return std_ulogic;
  impure function random_bit return bit;
end package;

library ieee; use ieee.std_logic_1164.all;
entity BUFG is port (O : out std_ulogic := '0'; I : in std_ulogic); end entity;
architecture model of BUFG is begin O <= I; end architecture;

library ieee; use ieee.std_logic_1164.all;
entity BUFGP is port (O : out std_ulogic := '0'; I : in std_ulogic); end entity;
architecture model of BUFGP is begin O <= I; end architecture;

library ieee; use ieee.std_logic_1164.all;
entity BUFH is port (O : out std_ulogic := '0'; I : in std_ulogic); end entity;
architecture model of BUFH is begin O <= I; end architecture;

library ieee; use ieee.std_logic_1164.all;
entity IBUF is port (O : out std_ulogic := '0'; I : in std_ulogic); end entity;
architecture model of IBUF is begin O <= I; end architecture;

library ieee; use ieee.std_logic_1164.all;
entity IBUFG is port (O : out std_ulogic := '0'; I : in std_ulogic); end entity;
architecture model of IBUFG is begin O <= I; end architecture;

library ieee; use ieee.std_logic_1164.all;
entity OBUF is port (O : out std_ulogic := '0'; I : in std_ulogic); end entity;
architecture model of OBUF is begin O <= I; end architecture;

library ieee; use ieee.std_logic_1164.all;
entity IBUFDS is port (O : out std_ulogic := '0'; I, IB : in std_ulogic); end entity;
architecture model of IBUFDS is begin O <= I; end architecture;

library ieee; use ieee.std_logic_1164.all;
entity IBUFGDS is port (O : out std_ulogic := '0'; I, IB : in std_ulogic); end entity;
architecture model of IBUFGDS is begin O <= I; end architecture;

library ieee; use ieee.std_logic_1164.all;
entity BUFGCE is port (O : out std_ulogic := '0'; CE, I : in std_ulogic); end entity;
architecture model of BUFGCE is
  signal enabled : std_ulogic := '0';
begin
  enabled <= CE when I = '0' else enabled;
  O <= I and enabled;
end architecture;

library ieee; use ieee.std_logic_1164.all;
entity OBUFT is port (O : out std_ulogic; I, T : in std_ulogic); end entity;
architecture model of OBUFT is begin O <= 'Z' when T = '1' else I; end architecture;

library ieee; use ieee.std_logic_1164.all;
entity IOBUF is port (O : out std_ulogic; IO : inout std_ulogic; I, T : in std_ulogic); end entity;
architecture model of IOBUF is
begin
  IO <= 'Z' when T = '1' else I;
  O <= to_x01(IO);
end architecture;
