// The forms of VHDL that the fast engine takes with no doubt give the pins of GHDL's simulator.
#include "tests/sim/differential/harness.h"
#include "tests/sim/differential/vhdl_corpus.h"

namespace lcdsim::test {
namespace {

void expect_vhdl_to_agree(const std::vector<VhdlForm>& forms, const std::string& units = {}) {
  const VhdlCorpus corpus(forms, units);
  const Comparison comparison = compare_engines("top.vhd", corpus.text);
  EXPECT_TRUE(agrees(comparison));
  for (const Doubt& doubt : comparison.doubts) {
    ADD_FAILURE() << corpus.form_at(doubt.line) << ": " << doubt.form;
  }
}

TEST(VhdlCovered, Registers) {
  expect_vhdl_to_agree({
      {"enabled", "begin q <= a when rising_edge(clk) and en = '1';"},
      {"falling",
       "begin process (clk) begin if falling_edge(clk) then q <= a; end if; end process;"},
      {"by_event", R"(begin process (clk) begin
         if clk = '0' and clk'event then q <= a; end if; end process;)"},
      {"waits_for_level", "begin process begin wait until clk = '1'; q <= a; end process;"},
      {"waits_in_brackets", "begin process begin wait until (clk = '0'); q <= a; end process;"},
      {"waits_for_edge", R"(begin process begin
         wait until rising_edge(clk) and en = '1'; q <= a; end process;)"},
      {"partly_reset", R"(begin process (clk, rst) begin
         if rst = '1' then q(5 downto 3) <= "101"; elsif rising_edge(clk) then q <= a; end if;
         end process;)"},
      {"reset_last", R"(begin process (clk, en) begin
         if rising_edge(clk) then q <= a; end if;
         if en = '0' then q <= x"C3"; end if; end process;)"},
      {"set_and_reset", R"(begin process (clk, en, b) begin
         if en = '1' and b(0) = '1' then q <= x"00"; elsif b(1) = '1' then q <= x"FF";
         elsif rising_edge(clk) then q <= a; end if; end process;)"},
      {"loaded", R"(begin process (clk, en, b) begin
         if en = '1' then q <= b; elsif rising_edge(clk) then q(3 downto 0) <= a(3 downto 0); end if;
         end process;)"},
      {"edge_in_enable",
       R"(begin process (clk, rst) variable v : unsigned(7 downto 0) := x"09"; begin
         if rst = '1' then v := x"0C";
         elsif en = '1' then if rising_edge(clk) then v := v + 3; q <= std_logic_vector(v); end if;
         end if; end process;)"},
      {"variable_read_after", R"(begin process (clk, rst) variable v : unsigned(7 downto 0); begin
         if rst = '1' then v := x"80"; elsif rising_edge(clk) then v := v + unsigned(a); end if;
         if v > 100 then q <= std_logic_vector(v); else q <= x"00"; end if; end process;)"},
      {"two_processes", R"(begin
         q(7 downto 4) <= a(3 downto 0) when rising_edge(clk);
         q(3 downto 0) <= b(3 downto 0) when falling_edge(clk);)"},
      {"divided_clock",
       R"(signal slow : std_logic := '0'; signal r : std_logic_vector(7 downto 0); begin
         slow <= not slow when rising_edge(clk); r <= a when rising_edge(clk);
         q <= r xor b when rising_edge(slow);)"},
      {"counter_as_clock",
       R"(signal n : unsigned(2 downto 0) := "000"; signal slow : std_logic; begin
         n <= n + 1 when rising_edge(clk); slow <= n(2); q <= a when rising_edge(slow);)"},
      {"copied_clock", R"(signal copy : std_logic; begin
         copy <= clk; q <= a when rising_edge(copy);)"},
      {"gated_clock", R"(signal gate, pulses : std_logic := '0'; begin
         gate <= en when rising_edge(clk); pulses <= clk and gate; q <= a when rising_edge(pulses);)"},
      {"latch_in_two_domains",
       R"(signal slow, clear : std_logic; signal r : std_logic_vector(7 downto 0);
         begin slow <= not slow when rising_edge(clk); clear <= en when rising_edge(slow);
         r <= a when rising_edge(clk); q <= x"00" when clear = '1' else x"FF" when r(0) = '1';)"},
      {"high_from_the_start", R"(signal n : unsigned(1 downto 0); signal half : std_logic;
         signal r : unsigned(7 downto 0); begin n <= n + 1 when rising_edge(clk);
         half <= '1' when n < 2 else '0'; r <= r + 1 when rising_edge(half); q <= std_logic_vector(r);)"},
      {"inverted_clock", R"(signal inverse : std_logic; begin
         inverse <= not clk; q <= a when rising_edge(inverse);)"},
      {"latch", R"(signal held : std_logic_vector(7 downto 0) := x"5A"; begin
         process (en, a) begin if en = '1' then held <= a; end if; end process; q <= held;)"},
      {"latch_in_a_case", R"(signal r : std_logic_vector(7 downto 0); begin
         r <= a when rising_edge(clk);
         process (r) begin case r(1 downto 0) is
           when "00" => q <= r; when "01" => q(2) <= r(7); when others => null; end case;
         end process;)"},
      {"memory", R"(type bytes is array (0 to 3) of std_logic_vector(7 downto 0);
         signal ram : bytes := (x"01", x"02", others => x"FF"); begin
         process (clk) begin if rising_edge(clk) then
           ram(to_integer(unsigned(b(1 downto 0)))) <= a; end if; end process;
         q <= ram(to_integer(unsigned(b(3 downto 2))));)"},
      {"attributes", R"(signal r : std_logic_vector(7 downto 0); attribute keep : string;
         attribute keep of r : signal is "true"; begin r <= a when rising_edge(clk); q <= r;)"},
  });
}

TEST(VhdlCovered, ResetsThatAreActiveFromTimeZero) {
  expect_vhdl_to_agree({
      {"until_an_edge", R"(signal starting : std_logic := '1'; begin
         starting <= '0' when rising_edge(clk);
         q <= x"A5" when starting = '1' else a when rising_edge(clk);)"},
      {"active_low", R"(signal ready : std_logic := '0'; signal n : unsigned(7 downto 0); begin
         ready <= '1' when falling_edge(clk);
         n <= x"A5" when ready = '0' else n + 1 when rising_edge(clk); q <= std_logic_vector(n);)"},
      {"for_good", R"(signal tied : std_logic := '1'; begin
         q <= x"A5" when tied = '1' else a when rising_edge(clk);)"},
  });
}

TEST(VhdlCovered, InitialValuesAndTypes) {
  const std::string units = R"(
    library ieee; use ieee.std_logic_1164.all;
    entity starts is generic (first : integer);
      port (clk, en : in std_logic; level : out std_logic := '1'; n : out integer range first to 9;
            unused : out std_logic_vector(1 downto 0) := "10");
      attribute chip_pin : string; attribute chip_pin of clk : signal is "A1";
    end;
    architecture rtl of starts is begin
      process (clk) begin if rising_edge(clk) and en = '1' then level <= '0'; n <= 9; end if; end process;
    end;)";
  expect_vhdl_to_agree(
      {
          {"integer_left",
           R"(signal i, j : integer range 5 to 9; signal k : integer range 7 downto 0;
             begin i <= 6 when rising_edge(clk); k <= 1 when falling_edge(clk);
             q <= std_logic_vector(to_unsigned(i * k + j, 8));)"},
          {"whole_integer", R"(signal i : integer; signal p : positive; begin
             i <= i + 1 when rising_edge(clk);
             q <= std_logic_vector(to_unsigned(p, 8)) when i < -2147483640 else a;)"},
          {"variable_left", R"(begin process (clk) variable v : integer range -3 to 9; begin
             if rising_edge(clk) then q <= std_logic_vector(to_signed(v, 8)); v := (v + 1) mod 10;
             end if; end process;)"},
          {"records", R"(type state is (idle, busy, done); subtype late is state range busy to done;
             type pair is record n : integer range 2 to 7; s : late; l : std_logic; end record;
             type pairs is array (1 to 2) of pair; signal p : pairs; begin
             process (clk) begin if rising_edge(clk) and en = '1' then
               p(2) <= (n => 7, s => done, l => a(0)); p(1) <= p(2); end if; end process;
             q <= p(1).l & std_logic_vector(to_unsigned(p(1).n + 8 * state'pos(p(1).s), 7));)"},
          {"of_ports", R"(signal n : integer range 3 to 9; begin
             u : entity work.starts generic map (3) port map (clk, en, q(7), n, q(6 downto 5));
             q(4 downto 0) <= std_logic_vector(to_unsigned(n, 5));)"},
          {"undriven", R"(signal part : std_logic_vector(3 downto 0) := "1010"; begin
             part(0) <= en; q(3 downto 0) <= part;)"},
          {"one_element", R"(type one is array (1 to 1) of std_logic_vector(7 downto 0);
             signal only : one; signal k : integer range 1 to 2 := 1; signal zero : integer range 0 to 0;
             begin only(1) <= a; k <= 1 + zero when rising_edge(clk); q <= only(k);)"},
          {"characters",
           R"(constant text : string(1 to 5) := "He 'Z"; signal c : character := 'x'; begin
             c <= text(to_integer(unsigned(a)) mod 5 + 1) when rising_edge(clk);
             q <= b when c = ' ' else std_logic_vector(to_unsigned(character'pos(c), 8));)"},
          {"states", R"(type state is (s0, s1, s2); signal now : state; begin
             process (clk) begin if rising_edge(clk) then case now is
               when s0 => now <= state'val(to_integer(unsigned(a(0 downto 0))));
               when s1 => now <= state'high; when s2 => now <= state'left; end case; end if; end process;
             with now select q <= a when s0, b when s1 | s2;)"},
          {"bits", R"(signal v : bit_vector(7 downto 0); signal f : boolean; begin
             v <= to_bitvector(a); f <= to_bit(en) = '1' xor v(0) = '0';
             q <= to_stdlogicvector(v) when f else (0 => to_stdulogic(v(1)), others => to_x01(en));)"},
          {"two_dimensions", R"(type grid is array (0 to 1, 2 downto 0) of integer range 0 to 99;
             constant g : grid := ((1, 2, 3), (40, 50, 60)); begin
             q <= std_logic_vector(to_unsigned(
               g(to_integer(unsigned(a)) mod 2, to_integer(unsigned(b)) mod 3), 8));)"},
          {"rows", R"(type row is array (1 to 3) of std_logic_vector(3 downto 0);
             type page is array (0 to 2) of row; signal p : page; signal x, y : integer range 0 to 2;
             begin x <= to_integer(unsigned(a)) mod 3; y <= to_integer(unsigned(b)) mod 3;
             process (clk) begin if rising_edge(clk) then p(x)(y + 1) <= a(7 downto 4); end if; end process;
             q <= p(y)(x + 1) & p(1)(y + 1);)"},
          {"message", R"(constant text : std_logic_vector(31 downto 0) := x"48656C6F";
             signal i : unsigned(1 downto 0); begin i <= unsigned(b(1 downto 0));
             q <= text(31 - 8 * to_integer(i) downto 24 - 8 * to_integer(i));)"},
          {"overlapping",
           R"(signal i : integer range 0 to 5; begin i <= to_integer(unsigned(b)) mod 6;
             process (clk) begin if rising_edge(clk) then q(i + 2 downto i) <= a(2 downto 0); end if;
             end process;)"},
          {"ascending",
           R"(signal up : std_logic_vector(2 to 9); alias half is up(2 to 5); begin up <= a;
             q <= half & up(to_integer(unsigned(b(2 downto 0))) + 2) & up(up'right) & up(up'low to 3);)"},
          {"moving_slice", R"(signal i : integer range 0 to 3; begin
             i <= to_integer(unsigned(b(1 downto 0)));
             process (clk) begin if rising_edge(clk) then
               q(2 * i + 1 downto 2 * i) <= a(7 - 2 * i downto 6 - 2 * i); end if; end process;)"},
      },
      units);
}

TEST(VhdlCovered, StatementsAndHierarchy) {
  const std::string units = R"(
    library ieee; use ieee.std_logic_1164.all;
    package tools is
      constant mask : std_logic_vector(7 downto 0);
      function reversed(v : std_logic_vector) return std_logic_vector;
      procedure put(signal wire : out std_logic_vector; v : std_logic_vector);
    end;
    package body tools is
      constant mask : std_logic_vector(7 downto 0) := x"3C";
      function reversed(v : std_logic_vector) return std_logic_vector is
        variable r : std_logic_vector(v'reverse_range);
      begin for i in v'range loop r(i) := v(i); end loop; return r; end;
      procedure put(signal wire : out std_logic_vector; v : std_logic_vector) is begin wire <= v; end;
    end;
    library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all; use ieee.math_real.all;
    entity divider is generic (n : positive := 3);
      port (clk : in std_logic; run : in std_logic := '1'; tick : out std_logic);
    end;
    architecture rtl of divider is
      signal count : unsigned(integer(ceil(log2(real(n)))) - 1 downto 0) := (others => '0');
    begin
      process (clk) begin if rising_edge(clk) and run = '1' then
        if count = n - 1 then count <= (others => '0'); else count <= count + 1; end if; end if;
      end process;
      tick <= '1' when count = 0 else '0';
    end;)";
  expect_vhdl_to_agree(
      {
          {"subprograms", R"(use work.tools.all; begin
             process (a) begin put(q, reversed(a) xor mask); end process;)"},
          {"early_return", R"(function first_one(v : std_logic_vector) return integer is begin
               for i in v'low to v'high loop if v(i) = '1' then return i; end if; end loop;
               return -1; end;
             begin q <= std_logic_vector(to_signed(first_one(a), 8));)"},
          {"loops", R"(begin process (a, b) variable n : integer range 0 to 8; begin n := 0;
             for i in a'left downto 0 loop
               exit when b(i) = '1'; if a(i) = '1' then n := n + 1; end if; end loop;
             q <= std_logic_vector(to_unsigned(n, q'length)); end process;)"},
          {"while_loop",
           R"(function bits(n : natural) return natural is variable w : natural := 0; begin
               while 2 ** w < n loop w := w + 1; end loop; return w; end;
             begin q <= a(bits(20) - 1 downto 0) & "000";)"},
          {"impure_reads", R"(signal r : std_logic_vector(7 downto 0); begin process (clk)
               procedure step(v : std_logic_vector) is begin r <= r xor v; end;
               impure function differs(l : std_logic) return boolean is begin return b(0) /= l; end;
             begin if rising_edge(clk) then if differs(en) then step(a); end if; end if; end process; q <= r;)"},
          {"choices", R"(begin process (a, b) begin case to_integer(unsigned(a)) is
             when 0 to 99 => q <= b; when 100 | 255 => q <= (7 downto 5 => '1', others => '0');
             when others => q <= not b; end case; assert a /= x"00" severity note; end process;)"},
          {"listed_bits", R"(begin process (a(0), b(3 downto 1)) begin
             q <= "0000" & b(3 downto 1) & a(0); end process;)"},
          {"generated", R"(signal carry : std_logic_vector(8 downto 0); begin carry(0) <= en;
             each : for i in 0 to 7 generate signal t : std_logic; begin
               t <= a(i) and carry(i); carry(i + 1) <= t;
               odd : if i mod 2 = 1 generate q(i) <= t; end generate;
               even : if i mod 2 = 0 generate q(i) <= not t; end generate; end generate;)"},
          {"blocks", R"(begin inner : block signal t : std_logic_vector(7 downto 0); begin
             t <= a nand b; q <= t; end block;)"},
          {"generics", R"(component divider generic (n : positive := 7);
               port (tick : out std_logic; clk : in std_logic; run : in std_logic := '1'); end component;
             begin u0 : divider port map (q(0), clk);
             u1 : component divider generic map (n => 5) port map (q(1), clk, en);
             u2 : entity work.divider port map (clk, open, q(2));
             u3 : entity work.divider(rtl) generic map (16) port map (clk => clk, tick => q(3));
             q(7 downto 4) <= x"0";)"},
          {"times", R"(constant period : time := 20 ns; constant hertz : real := 50.0e6;
             constant n : integer := 1.5 us / period + integer(floor(hertz * 1.0e-6) + round(2.5));
             begin q <= std_logic_vector(unsigned(a) + n);)",
           "numeric_std math_real"},
          {"dont_care", R"(begin q <= b when std_match(a, "1--0----") else x"00";)"},
          {"unequal_lengths", R"(begin q <= b when a = "0000" else not b;)", "math_real"},
      },
      units);
}

TEST(VhdlCovered, Vhdl2008) {
  expect_vhdl_to_agree({
      {"sensitive_to_all", R"(begin process (all) begin
         if en then q <= a; else q <= b when a(0) else not b; end if; end process;)"},
      {"reductions",
       R"(begin q <= (and a) & (or a) & (xor a) & (nand b) & (nor b) & (xnor b) & "00";)"},
      {"reads_its_output", "begin q <= q xor (a and en) when rising_edge(clk);"},
      {"generates_else", R"(begin g : if false generate q <= a; else generate q <= 8d"37" xor b;
         end generate;)"},
      {"shifts", "begin q <= (a sll 2) xor (b srl 3) xor (a rol 1) xor (b ror 5);"},
  });
}

TEST(VhdlCovered, ZAndInoutsThroughComponents) {
  EXPECT_TRUE(agrees(compare_engines("top.vhd", R"(
    library ieee; use ieee.std_logic_1164.all;
    entity core is
      port (clk, en : in std_logic; a : in std_logic_vector(3 downto 0);
            db : inout std_logic_vector(1 downto 0); seen : out std_logic_vector(1 downto 0);
            held : out std_logic := 'Z');
    end;
    architecture rtl of core is begin
      process (clk) begin
        if rising_edge(clk) then
          seen <= db;
          if a(3) = '1' then db <= (others => 'Z'); elsif en = '1' then db <= a(1 downto 0); end if;
          if a(2) = '1' then held <= a(0); elsif en = '1' then held <= 'Z'; end if;
        end if;
      end process;
    end;
    library ieee; use ieee.std_logic_1164.all;
    entity top is
      generic (n : integer := 4);
      port (clk, rst, en : in std_logic; a : in std_logic_vector(3 downto 0);
            gpio : inout std_logic_vector(n + 3 downto n); db : inout std_logic_vector(0 to 1);
            seen : out std_logic_vector(1 to n); held : out std_logic_vector(1 downto 0);
            toggles, sda : inout std_logic; by_variable, heard : out std_logic);
    end;
    architecture rtl of top is
      component core
        port (clk, en : in std_logic; a : in std_logic_vector(3 downto 0);
              db : inout std_logic_vector(1 downto 0); seen : out std_logic_vector(1 downto 0);
              held : out std_logic);
      end component;
      signal inner : std_logic;
      function pulled(level : std_logic) return std_logic is begin
        if level = '0' then return '0'; end if;
        return 'Z';
      end;
    begin
      u : core port map (clk, en, a, gpio(6 downto 5), seen(1 to 2), inner);
      v : entity work.core port map (clk, a(0), a, db, seen(3 to 4), held(1));
      held(0) <= inner;
      gpio(7) <= en;
      sda <= pulled(en);
      heard <= sda;
      toggles <= '1' when rst = '1' else not toggles when rising_edge(clk);
      process (clk, rst)
        variable v : std_logic;
      begin
        if rst = '1' then v := 'Z'; by_variable <= '0';
        elsif rising_edge(clk) then
          by_variable <= v;
          if a(1) = '1' then v := 'Z'; elsif en = '1' then v := a(0); end if;
        end if;
      end process;
    end;)")));
}

}  // namespace
}  // namespace lcdsim::test
