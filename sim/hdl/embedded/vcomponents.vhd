-- Stands in for Xilinx's package of this name. The components' bodies are in primitives.sv.
library ieee;
use ieee.std_logic_1164.all;

package vcomponents is
  component BUFG is port (O : out std_ulogic; I : in std_ulogic); end component;
  component BUFGP is port (O : out std_ulogic; I : in std_ulogic); end component;
  component BUFH is port (O : out std_ulogic; I : in std_ulogic); end component;
  component BUFGCE is port (O : out std_ulogic; CE, I : in std_ulogic); end component;
  component IBUF is port (O : out std_ulogic; I : in std_ulogic); end component;
  component IBUFG is port (O : out std_ulogic; I : in std_ulogic); end component;
  component IBUFDS is port (O : out std_ulogic; I, IB : in std_ulogic); end component;
  component IBUFGDS is port (O : out std_ulogic; I, IB : in std_ulogic); end component;
  component OBUF is port (O : out std_ulogic; I : in std_ulogic); end component;
  component OBUFT is port (O : out std_ulogic; I, T : in std_ulogic); end component;
  component IOBUF is
    port (O : out std_ulogic; IO : inout std_ulogic; I, T : in std_ulogic);
  end component;
end package;
