#include "tests/sim/differential/vhdl_generator.h"

#include <fmt/core.h>

#include "tests/sim/differential/vhdl_expressions.h"

namespace lcdsim::test {
namespace {

/// Its generics are the width and the value after a reset.
constexpr const char* kStage = R"(
entity stage is generic (n : positive := 4; first : std_logic := '0');
  port (clk, rst, en : in std_logic; d : in std_logic_vector(n - 1 downto 0);
        q : out std_logic_vector(n - 1 downto 0); pad : inout std_logic);
end;
architecture rtl of stage is begin
  process (clk, rst) begin
    if rst = '1' then q <= (others => first); pad <= 'Z';
    elsif rising_edge(clk) then
      q <= d(n - 2 downto 0) & pad;
      if d(0) = '1' then pad <= 'Z'; elsif en = '1' then pad <= d(n - 1); end if;
    end if;
  end process;
end;
)";

constexpr const char* kStageComponent =
    R"(  component stage generic (n : positive; first : std_logic := '1');
    port (clk, rst, en : in std_logic; d : in std_logic_vector(n - 1 downto 0);
          q : out std_logic_vector(n - 1 downto 0); pad : inout std_logic);
  end component;
)";

/// In a form's text, $s is its signal, $q its output, $w its width and $d a number up to 13. Each
/// of the following becomes a new random expression: $v a vector of that width, $k a literal of it,
/// $c a condition, $i an index from 0 to 2, $n an integer, $e a clock's edge, $r a reset and $x a
/// risky vector.
struct RandomForm {
  enum class Kind : std::uint8_t {
    Logic,     ///< It reads any earlier signal.
    Register,  ///< It also reads itself.
    Direct,    ///< It reads only inputs and registers, which are not a delta cycle late.
    Floating,  ///< Nothing reads it.
  };

  Kind kind;
  const char* statements;
  const char* declarations = "";
  const char* ports = "";
  const char* units = "";
};
using FormKind = RandomForm::Kind;

const std::vector<RandomForm> kCoveredForms = {
    {FormKind::Logic, "$s <= $v;"},
    {FormKind::Logic, "$s <= $v when $c else $v when $c else $k;"},
    {FormKind::Logic, "with $i select $s <= $v when 0, $v when 2 to 5, $k when others;"},
    {FormKind::Logic,
     R"(process ($all) variable t : $t; begin t := $v; if $c then t(0) := t(1); elsif $c then
        t := t xor $v; end if; $s <= t; end process;)"},
    {FormKind::Logic, "$s <= $s_rom($i);",
     "type $s_t is array (2 downto 0) of $t; constant $s_rom : $s_t := ($k, $k, $k);"},
    {FormKind::Logic,
     R"(process ($all) variable t, u : $t; begin t := $v; u := not t; for i in 0 to 1 loop if
        $c then exit when $c; t := t xor $v; u := t; end if; u(i) := not t(1 - i); end loop;
        $s <= t xor u; end process;)"},
    {FormKind::Register,
     R"(process (clk) variable t, u : $t; begin if $e then t := $v; u := not t; if $c then if
        $c then t := $v; end if; u := t; if $c then u := $k; end if; end if; $s <= t xor not
        u; end if; end process;)"},
    {FormKind::Register,
     R"(process (clk) begin if $e then $s_ram($i)($n mod $w) <= en; $s <= $s_ram($i); $s(0) <=
        $s_ram($i)($n mod $w); end if; end process;)",
     "type $s_t is array (0 to 2) of $t; signal $s_ram : $s_t;"},
    {FormKind::Register, "$s <= $v when $e and $c;"},
    {FormKind::Register,
     R"(process (clk, rst) begin if $r then $s <= $k; elsif $e then if $c then $s <= $v; end
        if; end if; end process;)"},
    {FormKind::Register,
     R"(process (clk, rst) begin if $r then $s(0) <= '1'; elsif $e then $s <= $v; if $c then
        $s(1) <= en; end if; end if; end process;)"},
    {FormKind::Register,
     R"(process begin wait until clk = '1'; if $r then $s <= $k; else case $i is when 0 => $s
        <= $v; when 1 => $s($n mod $w) <= en; when others => null; end case; end if; end
        process;)"},
    {FormKind::Register,
     R"(process (clk) variable t : $t := $k; begin if $e then if $c then t := t xor $v; end
        if; $s <= t; if $c then t := $v; end if; end if; end process;)"},
    {FormKind::Register,
     "process (clk) begin if $e then $s_ram($i) <= $v; $s <= $s_ram($i); end if; end process;",
     "type $s_t is array (0 to 2) of $t; signal $s_ram : $s_t := (1 => $k, others => $k);"},
    {FormKind::Register,
     R"(process (clk) begin if $e then if $c then $s_n <= $n mod 9 - 4; end if; if $s_n < -3
        or $s_n = 2 then $s <= $v; end if; end if; end process;)",
     "signal $s_n : integer range -4 to 4;"},
    {FormKind::Logic,
     "$s_d <= $v; $s_u : stage generic map ($w) port map (clk, rst, en, $s_d, $s, $s_pad);",
     "signal $s_d : $t;", "$s_pad : inout std_logic;"},
    {FormKind::Logic,
     R"($s_d <= $v; $s_u : entity work.stage generic map (n => $w) port map (clk, rst, en,
        $s_d, $s, $s_pad);)",
     "signal $s_d : $t;", "$s_pad : inout std_logic;"},
    {FormKind::Direct,
     R"(process ($all) begin if $c then $s <= $v; elsif $c then $s(1) <= a(0); end if; end
        process;)"},
    {FormKind::Direct, "$s_clk <= not $s_clk when $e; $s <= $v when rising_edge($s_clk);",
     "signal $s_clk : std_logic := '0';"},
    {FormKind::Floating, "$s <= $v when $c else (others => 'Z');"},
    {FormKind::Floating,
     R"(process (clk, rst) begin if $r then $s <= (others => 'Z'); elsif $e then if $c then $s
        <= $v; elsif $c then $s($n mod $w) <= 'Z'; end if; end if; end process;)"},
};

const std::vector<RandomForm> kRiskyForms = {
    {FormKind::Logic,
     R"(process ($all) variable t, u : $t; begin t := $v; u := t; if $c then t := $v; end if;
        if $c then u := t; end if; $s <= t xor not u; end process;)"},
    {FormKind::Logic, "$s <= $x;"},
    {FormKind::Logic, "$s <= $x xor $x;"},
    {FormKind::Logic, "$s <= $x when $c else $x;"},
    {FormKind::Logic, "$s_n <= $i; $s(1 downto 0) <= c($d * $s_n + $d + 1 downto $d * $s_n + $d);",
     "signal $s_n : integer range 0 to 2;"},
    {FormKind::Logic, "$s <= $v after 3 ns;"},
    {FormKind::Logic, "process (a, b) begin $s <= $v; end process;"},
    {FormKind::Logic, "$s <= $v when $c;"},
    {FormKind::Logic,
     "process ($all) variable t : $t; begin if $c then t := $v; end if; $s <= t; end process;"},
    {FormKind::Logic,
     R"(process ($all, clk) begin if $c then $s <= $k; elsif $e then $s <= $v; end if; end
        process;)"},
    {FormKind::Logic,
     R"(process ($all, clk) begin if $c then $s <= $v; elsif $e then $s <= $v; end if; end
        process;)"},
    {FormKind::Logic,
     R"(process ($all, clk) variable t : $t; begin if $e then t := $v; end if; $s <= t xor $v;
        end process;)"},
    {FormKind::Logic, "$s_clk <= clk; $s <= $v when rising_edge($s_clk);",
     "signal $s_clk : std_logic;"},
    {FormKind::Logic, "$s_clk <= not $s_clk when $e; $s <= $v when falling_edge($s_clk);",
     "signal $s_clk : std_logic := '1';"},
    {FormKind::Logic, "$s_clk <= '1' when $c else '0'; $s <= $v when rising_edge($s_clk);",
     "signal $s_clk : std_logic;"},
    {FormKind::Floating,
     R"($s <= $v when en = '1' else (others => 'Z'); $s <= $v when en = '0' else (others =>
        'Z');)"},
    {FormKind::Floating, "$s <= $v when $c else (0 => 'H', others => 'L');"},
    {FormKind::Logic,
     R"($s_u : entity work.$s_e(one) port map (en, $s(0)); $s_v : entity work.$s_e(two) port
        map (en, $s(1));)",
     "", "", R"(entity $s_e is port (i : in std_logic; o : out std_logic); end; architecture one of
        $s_e is begin o <= i; end; architecture two of $s_e is begin o <= not i; end;)"},
};

class VhdlGenerator {
 public:
  explicit VhdlGenerator(unsigned seed) : random_(seed, static_cast<VhdlDialect>(seed % 4)) {}

  std::string run(int signals, int risky_forms) {
    for (int index = 0; index < signals + risky_forms; ++index) {
      const std::vector<RandomForm>& forms = index < signals ? kCoveredForms : kRiskyForms;
      signal_ = {fmt::format("s{}", index), random_.any_width()};
      add(forms[static_cast<std::size_t>(random_.between(0, static_cast<int>(forms.size()) - 1))]);
    }
    const bool has_stage = statements_.find("stage") != std::string::npos;
    const std::string k0 = random_.literal(8);
    return fmt::format(
        "{1}{2}{3}{0}entity top is port (\n{4}"
        "  clk, rst, en : in std_logic; a, b : in std_logic_vector(7 downto 0);\n"
        "  c : in std_logic_vector(39 downto 0));\nend;\narchitecture rtl of top is\n{5}"
        "  constant k0 : std_logic_vector(7 downto 0) := {6};\n"
        "  constant k1 : std_logic_vector(4 downto 0) := {7};\n{8}begin\n{9}end;\n",
        random_.context(), VhdlExpressions::package(), has_stage ? random_.context() + kStage : "",
        units_, ports_, kStageComponent, k0, random_.literal(5), declarations_, statements_);
  }

 private:
  void add(const RandomForm& form) {
    random_.signals = form.kind == FormKind::Direct ? prompt_ : readable_;
    const bool is_register = form.kind == FormKind::Register;
    if (is_register) random_.signals.push_back(signal_);
    // A signal with no value would be 'U' for the first delta cycles, which a latch would keep.
    declarations_ += expanded(fmt::format("  signal $s : $t := $k; {}\n", form.declarations));
    ports_ += expanded(fmt::format("  $q : out $t; {}\n", form.ports));
    statements_ += expanded(fmt::format("  {}\n  $q <= $s;\n", form.statements));
    if (*form.units != '\0') units_ += random_.context() + expanded(form.units) + '\n';
    if (form.kind != FormKind::Floating) readable_.push_back(signal_);
    if (is_register) prompt_.push_back(signal_);
  }

  std::string expanded(const std::string& text) {
    std::string result;
    for (std::size_t at = 0; at < text.size(); ++at) {
      if (text.compare(at, 4, "$all") == 0) {
        for (const VhdlVector& signal : random_.signals) result += signal.text + ", ";
        result += "en";
        at += 3;
      } else {
        result += text[at] == '$' ? expansion(text[++at]) : text.substr(at, 1);
      }
    }
    return result;
  }

  std::string expansion(char letter) {
    const int depth = random_.between(0, 3);
    switch (letter) {
      case 's': return signal_.text;
      case 'q': return 'q' + signal_.text.substr(1);
      case 'd': return std::to_string(signal_.width % 13 + 1);
      case 'w': return std::to_string(signal_.width);
      case 't': return fmt::format("std_logic_vector({} downto 0)", signal_.width - 1);
      case 'v': return random_.vector(signal_.width, depth);
      case 'k': return random_.literal(signal_.width);
      case 'x': return random_.risky_vector(signal_.width);
      case 'c': return random_.condition(depth);
      case 'i': return "integer'(" + random_.index(3) + ')';
      case 'n': return random_.integer(depth).text;
      case 'r': return "rst = '1'";
      default:
        return random_.any_of({"rising_edge(clk)", "falling_edge(clk)", "clk'event and clk = '1'"});
    }
  }

  VhdlExpressions random_;
  VhdlVector signal_;
  std::vector<VhdlVector> readable_ = {{"a", 8}, {"b", 8}, {"c", 40}};
  std::vector<VhdlVector> prompt_ = readable_;  ///< Inputs and registers.
  std::string units_;
  std::string ports_;
  std::string declarations_;
  std::string statements_;
};

}  // namespace

std::string random_vhdl(unsigned seed, int signals, int risky_forms) {
  return VhdlGenerator(seed).run(signals, risky_forms);
}

}  // namespace lcdsim::test
