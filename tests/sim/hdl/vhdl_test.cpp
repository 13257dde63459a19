#include "tests/sim/hdl/rig.h"

namespace lcdsim::test {
namespace {

class Vhdl : public Rig {
 protected:
  void add_vhdl(const std::string& name, const std::string& text) {
    add(name, "library ieee; use ieee.std_logic_1164.all;" + text);
  }
};

TEST_F(Vhdl, KeepsOthersInitialValuesArraysAndRanges) {
  add_vhdl("Top.VHD", R"(
    use ieee.std_logic_arith.all; use ieee.std_logic_unsigned.all;  -- café
    library unisim; use unisim.vcomponents.all;
    library texts; use texts.words.all;
    entity Top is
      generic (First : integer := 0);
      port (SF_D : out std_logic_vector(11 downto 8); clk, rst : in std_logic;
            reg : out std_logic_vector(0 to 7); wide : out std_logic_vector(39 downto 0));
    end Top;
    architecture rtl of Top is
      type state_t is (a, b, c, d);
      signal state : state_t := b;
      signal ram : text_t := (others => x"20");
      signal index : integer range 0 to 2 := First;
      signal buffered : std_logic;
    begin
      global : BUFG port map (I => clk, O => buffered);
      process (buffered, rst) begin
        if rst = '1' then state <= a;
        elsif buffered'event and buffered = '1' then
          ram(index) <= Hello(index) + 1;
          case state is
            when b => state <= c;
            when others => state <= d; index <= 2;
          end case;
        end if;
      end process;
      with state select SF_D <= x"A" when a, x"B" when b, x"F" when others;
      reg <= ram(index);
      wide <= x"123456789A";
    end rtl;)");
  add_vhdl("words.vhd", R"(
    package words is
      type text_t is array (0 to 2) of std_logic_vector(7 downto 0);
      constant Hello : text_t := (x"48", x"65", x"6C");
    end;)");
  add("tb.vhd",
      "entity tb is end; architecture s of tb is begin u : entity work.top port map (); nonsense");
  sources.parameters = {"first=1"};
  EXPECT_EQ(value("SF_D", 0ns), 0xB);
  EXPECT_EQ(value("reg", 0ns), 0x20);
  EXPECT_EQ(value("SF_D", 10ns), 0xF);
  EXPECT_EQ(value("reg", 10ns), 0x66);
  EXPECT_EQ(value("reg", 30ns), 0x6D);
  EXPECT_EQ(value("wide", 30ns), 0x123456789A);
  simulation->set(bits("rst"), 1);
  EXPECT_EQ(value("SF_D", 30ns), 0xA);
  EXPECT_EQ(design->ports()[0].lsb, 8);
}

TEST_F(Vhdl, DoesSignedArithmeticAndLatchesIn2008) {
  add_vhdl("top.vhd", R"(
    use ieee.numeric_std.all;
    entity top is
      port (a, b : in signed(7 downto 0); gate : in std_logic;
            quotient, modulus, remainder, shifted, latched : out signed(7 downto 0);
            product : out signed(15 downto 0); less : out std_logic);
    end;
    architecture rtl of top is begin
      process (all) begin
        quotient <= to_signed(to_integer(a) / to_integer(b), 8);
        modulus <= to_signed(to_integer(a) mod to_integer(b), 8);
        remainder <= to_signed(to_integer(a) rem to_integer(b), 8);
        shifted <= shift_right(a, 1);
        product <= a * b;
        less <= '1' when a < b else '0';
        if gate then latched <= a; end if;
      end process;
    end;)");
  start();
  const auto number = [&](const char* port) { return static_cast<std::int8_t>(value(port, 0ns)); };
  simulation->set(bits("a"), static_cast<std::uint8_t>(-14));
  simulation->set(bits("b"), 4);
  simulation->set(bits("gate"), 1);
  EXPECT_EQ(number("quotient"), -3);
  EXPECT_EQ(number("modulus"), 2);
  EXPECT_EQ(number("remainder"), -2);
  EXPECT_EQ(number("shifted"), -7);
  EXPECT_EQ(static_cast<std::int16_t>(value("product", 0ns)), -56);
  EXPECT_EQ(number("less"), 1);
  simulation->set(bits("gate"), 0);
  simulation->set(bits("a"), 14);
  simulation->set(bits("b"), static_cast<std::uint8_t>(-4));
  EXPECT_EQ(number("modulus"), -2);
  EXPECT_EQ(number("latched"), -14);
}

TEST_F(Vhdl, AVariableCountsOnAnEdgeInsideAnEnable) {
  add_vhdl("top.vhd", R"(
    entity top is
      port (clk, rst, enable : in std_logic; q : out integer range 0 to 15; done : out std_logic);
    end;
    architecture rtl of top is begin
      process (clk, rst, enable)
        variable left : integer range 0 to 15 := 9;
      begin
        if rst = '1' then left := 12; done <= '0';
        elsif enable = '1' then
          if rising_edge(clk) then
            q <= left;
            if left = 3 then done <= '1'; else left := left - 3; end if;
          end if;
        else q <= 0;
        end if;
      end process;
    end;)");
  EXPECT_EQ(value("q", 20ns), 0);
  simulation->set(bits("enable"), 1);
  EXPECT_EQ(value("q", 30ns), 9);
  EXPECT_EQ(value("q", 40ns), 6);
  EXPECT_EQ(value("q", 71ns), 3);
  simulation->set(bits("rst"), 1);
  EXPECT_EQ(value("done", 72ns), 0);
  simulation->set(bits("rst"), 0);
  EXPECT_EQ(value("q", 80ns), 12);
}

TEST_F(Vhdl, TakesTheBoundsOfAnInteger) {
  add_vhdl("top.vhd", R"(
    entity top is
      port (clk : in std_logic; text : out std_logic_vector(31 downto 0) := x"00000000");
    end;
    architecture rtl of top is
      constant Last : integer := 3;
      signal other, place : integer range Last - 1 downto 1 := 1;
    begin
      process (clk) begin
        if rising_edge(clk) then
          text(place * 8 + 7 downto place * 8) <= x"3" & x"D";
          text(Last downto Last - 3) <= "0101";
          if place = place'HIGH then place <= other'low; else place <= place + 1; end if;
        end if;
      end process;
    end;)");
  EXPECT_EQ(value("text", 10ns), 0x00003D05);
  EXPECT_EQ(value("text", 100ns), 0x003D3D05);
}

TEST_F(Vhdl, TheBoundsOfANameThatIsDeclaredInTwoWaysAreNotGuessed) {
  add_vhdl("top.vhd", R"(
    entity top is port (n : in integer range 0 to 3; q : out integer); end;
    architecture rtl of top is begin
      process (n) variable n : integer range 0 to 7; begin q <= n'high; end process;
    end;)");
  EXPECT_THAT(failure(), AllOf(HasSubstr("top.vhd:4:"), HasSubstr("n'high")));
}

TEST_F(Vhdl, ALowerEntityDrivesAndReadsAnInoutOfTheTop) {
  add_vhdl("top.vhd", R"(
    entity core is
      port (clk : in std_logic; db : inout std_logic_vector(1 downto 0);
            seen : out std_logic_vector(1 downto 0));
    end;
    architecture rtl of core is
      signal reading : std_logic := '0';
    begin
      process (clk) begin
        if rising_edge(clk) then
          reading <= not reading;
          seen <= db;
          if reading = '0' then db <= (others => 'Z'); else db <= "10"; end if;
        end if;
      end process;
    end;
    library ieee; use ieee.std_logic_1164.all;
    entity top is
      port (clk : in std_logic; gpio : inout std_logic_vector(7 downto 4);
            seen : out std_logic_vector(1 downto 0); scl : out std_logic);
    end;
    architecture rtl of top is begin
      u : entity work.core port map (clk, gpio(6 downto 5), seen);
      gpio(7) <= '1';
      gpio(4) <= 'Z';
      scl <= 'Z' when clk = '1' else '0';
    end;)");
  start();
  simulation->set(bits("gpio"), 0b0010);
  EXPECT_EQ(levels("gpio", 5ns) + levels("scl", 5ns), "1zzzz");
  EXPECT_EQ(levels("gpio", 20ns) + levels("scl", 20ns), "110z0");
  EXPECT_EQ(levels("seen", 20ns), "01");
  EXPECT_EQ(levels("seen", 30ns), "10");
}

TEST_F(Vhdl, MixesWithVerilogAboveAndBelow) {
  add("top.v", "module top(input a, output lcd_e); Middle m(.a(a), .q(lcd_e)); endmodule");
  add_vhdl("middle.vhd", R"(
    entity middle is port (a : in std_logic; q : out std_logic); end;
    architecture rtl of middle is
      component leaf port (i : in std_logic; o : out std_logic); end component;
    begin
      u : leaf port map (a, q);
    end;)");
  add("leaf.v", "module Leaf(input I, output O); assign O = !I; endmodule");
  EXPECT_EQ(value("lcd_e", 0ns), 1);
}

TEST_F(Vhdl, SharesAClockAndAnInoutWithVerilog) {
  add_vhdl("top.vhd", R"(
    library unisim; use unisim.vcomponents.all;
    entity top is port (clk : in std_logic; pad : inout std_logic_vector(1 downto 0);
                        heard : out std_logic); end;
    architecture rtl of top is
      component toggle port (clk : in std_logic; q : out std_logic); end component;
      signal floats, level : std_logic;
    begin
      u : toggle port map (clk, floats);
      v : IOBUF port map (O => level, IO => pad(1), I => '0', T => floats);
      pad(0) <= '1';
      heard <= level when rising_edge(clk);
    end;)");
  add("toggle.v",
      "module toggle(input clk, output reg q = 0); always @(posedge clk) q <= !q; endmodule");
  start();
  simulation->set(bits("pad"), 0b10);
  EXPECT_EQ(levels("pad", 0ns), "01");
  EXPECT_EQ(levels("pad", 10ns) + levels("heard", 10ns), "z10");
  EXPECT_EQ(levels("pad", 20ns) + levels("heard", 20ns), "011");
}

TEST_F(Vhdl, APortKeepsItsNumberingWhateverGivesItsBounds) {
  add_vhdl("top.vhd", R"(
    package pins is subtype nibble is std_logic_vector(11 downto 8); end;
    library ieee; use ieee.std_logic_1164.all; use work.pins.all;
    entity top is
      generic (n : natural := 4);
      port (down : out std_logic_vector(2 * n downto n + 1); up : out std_logic_vector(1 to n);
            named : out nibble);
    end;
    architecture rtl of top is begin
      down <= (others => '0'); up <= (others => '0'); named <= x"0";
    end;)");
  sources.parameters = {"N=3"};
  build();
  std::vector<std::pair<int, int>> ranges;
  for (const Signal& port : design->ports()) ranges.emplace_back(port.msb, port.lsb);
  EXPECT_THAT(ranges, ElementsAre(std::pair(6, 4), std::pair(1, 3), std::pair(11, 8)));
}

TEST_F(Vhdl, AnInstanceMayLackTheWordEntityAndAFileThatIsNotNeededMayBeBroken) {
  add_vhdl("top.vhd", R"(
    entity top is port (a : in std_logic; q : out std_logic); end;
    architecture rtl of top is begin u:work.inverter port map (a, q); end;)");
  add_vhdl("inverter.vhd", R"(
    entity inverter is port (a : in std_logic; q : out std_logic); end;
    architecture rtl of inverter is begin q <= not a; end;)");
  add_vhdl("old.vhd", "entity old is port (a : in std_logic) end nonsense");
  sources.top = "top";
  EXPECT_EQ(value("q", 0ns), 1);
}

TEST_F(Vhdl, TheErrorIsThatOfTheStandardWhichTheDesignIsWrittenIn) {
  add_vhdl("top.vhd", R"(
    entity top is port (level : in std_logic; q : out std_logic); end;
    architecture rtl of top is begin
      process (all) begin q <= levle; end process;
    end;)");
  EXPECT_THAT(failure(), AllOf(HasSubstr("levle"), Not(HasSubstr("2008"))));
}

TEST_F(Vhdl, ErrorsNameTheUsersFileAndLine) {
  add_vhdl("my top.vhd",
           "\nentity top is port (q : out std_logic); end;\n"
           "architecture rtl of top is begin\n  q <= absent;\nend;");
  EXPECT_THAT(failure(), AllOf(HasSubstr("my top.vhd:4:"), HasSubstr("absent")));
}

}  // namespace
}  // namespace lcdsim::test
