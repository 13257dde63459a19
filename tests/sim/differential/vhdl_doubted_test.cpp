// The forms of VHDL that synthesis would change in silence are doubted or refused.
#include <gmock/gmock.h>

#include "sim/hdl/read_design.h"
#include "tests/sim/differential/vhdl_corpus.h"
#include "tests/support/workspace.h"

namespace lcdsim::test {
namespace {

std::vector<Doubt> doubts_about(const VhdlCorpus& corpus) {
  const Workspace workspace;
  setenv("LCDSIM_CACHE", workspace.invocation({}).environment.at("LCDSIM_CACHE").c_str(), 0);
  Sources sources;
  sources.top = "top";
  sources.files = {workspace.write("top.vhd", corpus.text)};
  return read_design(sources, sources.files[0].parent_path()).doubts;
}

struct DoubtedForm {
  const char* doubt;  ///< Some of its words.
  VhdlForm form;
};

const std::vector<DoubtedForm>& doubted_vhdl() {
  static const std::vector<DoubtedForm> kForms = {
      {"lacks 'b'", {"short_list", "begin process (a) begin q <= a and b; end process;"}},
      {"lacks 'rst'", {"reset_not_listed", R"(begin process (clk) begin
         if rst = '1' then q <= x"00"; elsif rising_edge(clk) then q <= a; end if; end process;)"}},
      {"lacks 'a'", {"level_for_edge", R"(begin process (clk) begin
         if clk = '1' then q <= a; end if; end process;)"}},
      {"lacks 'a'",
       {"other_bit", R"(begin process (a(0)) begin q <= (others => a(1)); end process;)"}},
      {"lacks 'b'", {"index_of_target", R"(begin process (en) begin
         q <= x"00"; q(to_integer(unsigned(b(2 downto 0)))) <= en; end process;)"}},
      {"lacks 'b'",
       {"read_by_function",
        R"(impure function mixed(v : std_logic_vector) return std_logic_vector is
         begin return v xor b; end; begin q <= mixed(a);)"}},
      {"more than a clock's edge", {"waits_for_two", R"(begin process begin
         wait until clk = '1' and en = '1'; q <= a; end process;)"}},
      {"`after`", {"delayed", "begin q <= a after 3 ns;"}},
      {"may not fit", {"wide_constant", R"(begin q <= b when unsigned(a) = 300 else x"00";)"}},
      {"may not fit",
       {"wide_synopsys", R"(constant n : integer := 2 ** 8; begin
         q <= b when a < n else x"00";)",
        "std_logic_unsigned"}},
      {"may not fit", {"wide_signal", R"(signal n : integer range 0 to 200; begin
         n <= to_integer(unsigned(b)) / 2; q <= b when signed(a) > n else x"00";)"}},
      {"integer minus", {"swapped", "begin q <= std_logic_vector(5 - signed(a));"}},
      {"`resize`", {"shortened", "begin q <= std_logic_vector(resize(signed(a) * signed(b), 8));"}},
      {"second copy",
       {"copied_twice", R"(signal r : std_logic_vector(7 downto 0); begin process (clk)
         variable v : std_logic_vector(7 downto 0); begin if rising_edge(clk) then
           v := r; if en = '1' then v := a; end if; if b(0) = '1' then r <= v; end if; q <= v;
         end if; end process;)"}},
      {"next statement", {"skips", R"(begin process (a) begin q <= x"00";
         for i in 0 to 7 loop next when a(i) = '0'; q(7 - i) <= '1'; end loop; end process;)"}},
      {"moving bounds", {"narrow_index", R"(signal i : integer range 0 to 3; begin
         i <= to_integer(unsigned(b(1 downto 0))); q <= a(i + 4 downto i + 3) & "000000";)"}},
      {"moving bounds", {"by_parameter", R"(function pair(v : std_logic_vector; i : natural)
         return std_logic_vector is begin return v(i + 1 downto i); end;
         begin q <= pair(a, 0) & pair(a, to_integer(unsigned(b(1 downto 0)))) & "0000";)"}},
      {"`is_x`", {"asks_for_x", "begin q <= b when is_x(a) else a;"}},
      {"level '-'", {"dont_care", R"(begin q <= a when en = '1' else (others => '-');)"}},
      {"level 'H'",
       {"weak", R"(constant up : std_logic_vector := "HHHH" & "0000"; begin q <= up;)"}},
      {"comparison with 'Z'", {"asks_for_z", "begin q <= a when en = 'Z' else b;"}},
      {"may be 'Z'", {"reads_z", R"(signal open_drain : std_logic; begin
         open_drain <= '0' when en = '1' else 'Z'; q <= a when open_drain = '0' else b;)"}},
      {"several drivers", {"resolved", R"(signal shared_bus : std_logic_vector(7 downto 0); begin
         u : entity work.tristate port map (en, a, shared_bus);
         v : entity work.tristate port map (rst, b, shared_bus); q <= shared_bus;)"}},
      {"old value",
       {"variable_latch", R"(begin process (a, en) variable kept : std_logic_vector(7 downto 0);
         begin q <= kept; if en = '1' then kept := a; end if; end process;)"}},
      {"old value",
       {"read_before_edge", R"(begin process (clk) variable old : std_logic_vector(7 downto 0);
         begin q <= old; if rising_edge(clk) then old := a; end if; end process;)"}},
      {"in a function", {"side_effect", R"(begin process (a)
         impure function sets return boolean is begin q <= a; return true; end;
         variable done : boolean; begin done := sets; end process;)"}},
      {"derived clock",
       {"skewed", R"(signal late : std_logic; signal first, second : std_logic_vector(7 downto 0);
         begin late <= clk; first <= a when rising_edge(clk); second <= first when rising_edge(late);
         q <= second;)"}},
      {"derived clock",
       {"behind_logic",
        R"(signal half : std_logic; signal r, mixed, taken : std_logic_vector(7 downto 0);
         begin half <= not half when rising_edge(clk); r <= a when rising_edge(clk); mixed <= r xor b;
         taken <= mixed when rising_edge(half); q <= taken;)"}},
      {"clock may glitch",
       {"decoded", R"(signal n : unsigned(1 downto 0); signal late, pulses : std_logic;
         begin n <= n + 1 when rising_edge(clk); late <= n(1); pulses <= n(0) xor late;
         q <= a when rising_edge(pulses);)"}},
      {"a latch whose",
       {"late_gate", R"(signal opens : std_logic; signal caught : std_logic_vector(7 downto 0);
         begin opens <= en; caught <= a when opens = '1'; q <= caught;)"}},
      {"combinational loop", {"looped", R"(signal ring : std_logic_vector(7 downto 0); begin
         ring <= (ring or a) and b; q <= ring;)"}},
      {"several architectures", {"two_bodies", R"(begin q <= a; end;
         architecture other of two_bodies is begin q <= b;)"}},
      {"configuration specification", {"configured", R"(component tristate port (en : in std_logic;
         d : in std_logic_vector(7 downto 0); q : out std_logic_vector(7 downto 0)); end component;
         for all : tristate use entity work.tristate; begin u : tristate port map (en, a, q);)"}},
  };
  return kForms;
}

TEST(VhdlDoubted, EachFormIsDoubtedInItsOwnLinesAndForItsOwnReason) {
  std::vector<VhdlForm> forms;
  for (const DoubtedForm& one : doubted_vhdl()) forms.push_back(one.form);
  const VhdlCorpus corpus(forms, R"(
    library ieee; use ieee.std_logic_1164.all;
    entity tristate is port (en : in std_logic; d : in std_logic_vector(7 downto 0);
                             q : out std_logic_vector(7 downto 0)); end;
    architecture rtl of tristate is begin q <= d when en = '1' else "ZZZZZZZZ"; end;)");
  std::map<std::string, std::string> reasons;
  for (const Doubt& doubt : doubts_about(corpus)) {
    EXPECT_THAT(doubt.file, testing::EndsWith("top.vhd"));
    reasons[corpus.form_at(doubt.line)] += doubt.form + '\n';
  }
  for (const DoubtedForm& one : doubted_vhdl()) {
    EXPECT_THAT(reasons[one.form.name], testing::HasSubstr(one.doubt)) << one.form.name;
  }
}

TEST(VhdlDoubted, LegalFormsThatSynthesisCannotTakeAreLeftToTheReference) {
  for (const char* architecture : {
           "begin process (clk) begin if clk'event then q <= a; end if; end process;",
           "begin q <= a when rising_edge(clk) else b when falling_edge(clk);",
           R"(begin q <= a when rising_edge(clk) else x"00" when rst = '1';)",
           R"(begin q <= a when en = '1' else "ZZZZZZZZ"; q <= b when en = '0' else "ZZZZZZZZ";)",
           "begin process begin q <= a; wait for 7 ns; end process;",
       }) {
    EXPECT_THROW(doubts_about(VhdlCorpus({VhdlForm{"form", architecture}})), Unsupported)
        << architecture;
  }
}

}  // namespace
}  // namespace lcdsim::test
