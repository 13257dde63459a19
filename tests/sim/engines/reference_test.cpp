// The reference engine by itself, with no LCD. Expected values follow from each design's text.
#include <set>

#include <gmock/gmock.h>

#include "models/base/text.h"
#include "sim/hdl/doubt.h"
#include "sim/hdl/reference/reference_engine.h"
#include "tests/support/workspace.h"

namespace lcdsim::test {
namespace {

using namespace std::chrono_literals;
using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

/// An input `clk` ticks at 100 MHz.
class ReferenceRig : public testing::Test {
 protected:
  ReferenceRig() {
    setenv("LCDSIM_CACHE", workspace.invocation({}).environment.at("LCDSIM_CACHE").c_str(), 1);
  }

  void add(const std::string& name, const std::string& text) {
    sources.files.push_back(workspace.write(name, text));
  }

  void add_vhdl(const std::string& text) {
    add("top.vhd", "library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;" + text);
  }

  const Engine& design() { return engine ? *engine : engine.emplace(sources); }

  PortBits bits(const std::string& port) {
    for (const Signal& signal : design().ports()) {
      if (signal.name == port) return {signal.net, 0, signal.width};
    }
    throw Error("the design has no port " + port);
  }

  void start(SimulationOptions options = {}) {
    Stimulus all = stimulus;
    for (const Signal& port : design().ports()) {
      if (port.name == "clk") all.clocks.push_back({bits("clk"), Frequency::hertz(100'000'000)});
    }
    options.print = [&](std::string_view text) { printed += text; };
    simulation = design().start(all, std::move(options));
  }

  SignalValue at(const std::string& port, Time time) {
    if (!simulation) start();
    simulation->run_until(time);
    return simulation->read(bits(port));
  }

  std::uint64_t value(const std::string& port, Time time) {
    const SignalValue level = at(port, time);
    EXPECT_EQ(level.unknown, 0) << port;
    return level.ones;
  }

  std::string levels(const std::string& port, Time time) {
    const SignalValue level = at(port, time);
    std::string text;
    for (int bit = bits(port).width - 1; bit >= 0; --bit) {
      text += "01zx"[(level.unknown >> bit & 1) * 2 + (level.ones >> bit & 1)];
    }
    return text;
  }

  std::vector<Time> changes(const std::string& port, Time time) {
    if (!simulation) start();
    simulation->watch(bits(port));
    std::vector<Time> times;
    while (simulation->run_until(time) == Stop::Moved) times.push_back(simulation->now());
    simulation->unwatch(bits(port));
    return times;
  }

  /// The message that building anew, and then running for 1 us, ends in.
  std::string failure() {
    simulation.reset();
    engine.reset();
    try {
      at(design().ports().at(0).name, 1us);
    } catch (const Unsupported& error) {
      return std::string("unsupported: ") + error.what();
    } catch (const Error& error) {
      return error.what();
    }
    return "no failure";
  }

  /// The values of `port` at time zero with no seed, and with three seeds, each taken twice.
  std::set<std::uint64_t> first_values(const std::string& port) {
    std::set<std::uint64_t> values = {value(port, 0ns)};
    EXPECT_THAT(values, ElementsAre(0));
    for (const int seed : {1, 2, 3, 1, 2, 3}) {
      start({seed, {}, {}});
      values.insert(value(port, 0ns));
      EXPECT_EQ(value("given", 0ns), 5);
    }
    return values;
  }

  std::string trace_of_second_stretch() {
    start({{}, {}, {{workspace.path("design.vcd"), {{0ns, 10ns}, {100ns, 110ns}}}}});
    simulation->run_until(1us);
    simulation.reset();
    return workspace.read("design.vcd");
  }

  Workspace workspace;
  Sources sources;
  Stimulus stimulus;
  std::optional<ReferenceEngine> engine;
  std::unique_ptr<Simulation> simulation;
  std::string printed;
};

using OnIcarus = ReferenceRig;
using OnGhdl = ReferenceRig;

TEST_F(OnIcarus, XAndZAreRealAndAnInoutHearsTheBoardOnlyWhereItFloats) {
  add("top.v", R"(
    module top(input drives, inout [1:0] pad, output [1:0] heard, output [2:0] odd);
      assign pad[0] = drives ? 1'b0 : 1'bz, heard = pad;
      assign odd[0] = 1'b0, odd[0] = 1'b1, odd[1] = 1'b1;
    endmodule)");
  EXPECT_EQ(levels("odd", 1ns), "z1x");
  simulation->set(bits("pad"), 3);
  EXPECT_EQ(levels("pad", 2ns) + levels("heard", 2ns), "zz11");
  simulation->set(bits("drives"), 1);
  EXPECT_EQ(levels("pad", 2ns) + levels("heard", 2ns), "z010");
}

TEST_F(OnIcarus, APullUpOnAPinLosesAgainstTheBoard) {
  add("top.v", R"(
    module top(inout pad, output heard, inner);
      pullup (pad);
      pullup named(inner);
      IBUF buffer(.I(pad), .O(heard));
    endmodule)");
  EXPECT_EQ(levels("pad", 1ns) + levels("heard", 1ns) + levels("inner", 1ns), "z01");
  simulation->set(bits("pad"), 1);
  EXPECT_EQ(levels("pad", 2ns) + levels("heard", 2ns), "z1");
}

TEST_F(OnGhdl, XAndZAreRealAndAnInoutHearsTheBoardOnlyWhereItFloats) {
  add_vhdl(R"(
    entity top is port (drives : in std_logic; pad : inout std_logic_vector(1 downto 0);
      heard : out std_logic_vector(1 downto 0); odd : out std_logic_vector(2 downto 0)); end;
    architecture rtl of top is begin
      pad(0) <= '0' when drives = '1' else 'Z'; heard <= pad;
      odd <= "Z10"; odd(0) <= '1';
    end;)");
  EXPECT_EQ(levels("odd", 1ns), "z1x");
  simulation->set(bits("pad"), 3);
  EXPECT_EQ(levels("pad", 2ns) + levels("heard", 2ns), "zz11");
  simulation->set(bits("drives"), 1);
  EXPECT_EQ(levels("pad", 2ns) + levels("heard", 2ns), "z010");
}

TEST_F(OnIcarus, RegistersStartAtZeroOrAtValuesThatTheSeedDecides) {
  add("top.v", R"(
    module top(input clk, output [31:0] forgotten, output second, output reg [3:0] given = 5);
      reg [15:0] plain, memory [0:3];
      always @(posedge clk) {plain, memory[2]} <= forgotten + 1;
      assign forgotten = {plain[15:8], plain[7:0], memory[2]}, second = count[1];
      reg [3:0] count;
      always @(posedge clk) count <= count + 1;
    endmodule)");
  EXPECT_EQ(first_values("forgotten").size(), 4);
  start();
  EXPECT_THAT(changes("second", 40ns), ElementsAre(15ns, 35ns));
}

TEST_F(OnGhdl, RegistersStartAtZeroOrAtValuesThatTheSeedDecides) {
  add_vhdl(R"(
    entity top is port (clk : in std_logic; forgotten : out unsigned(31 downto 0);
      given : out unsigned(3 downto 0) := x"5"); end;
    architecture rtl of top is
      type words is array (0 to 3) of unsigned(15 downto 0);
      signal memory : words;
      signal other, plain : unsigned(15 downto 0);
    begin
      process (clk) begin
        if rising_edge(clk) then plain <= plain + 1; memory(2) <= plain; end if;
      end process;
      forgotten <= plain & memory(2);
    end;)");
  EXPECT_EQ(first_values("forgotten").size(), 4);
}

TEST_F(OnIcarus, TimeZeroIsAsOnABoard) {
  add("top.v", R"(
    module top(input idle, output reg [3:0] follows, held, edges);
      reg high = 1, low = 0;
      always @* follows = idle ? 1 : 7;
      always @(posedge idle or negedge low) if (!low) held <= 9; else held <= 1;
      always @(posedge high) edges <= edges + 1;
    endmodule)");
  EXPECT_THAT((std::vector{value("follows", 0ns), value("held", 0ns), value("edges", 0ns)}),
              ElementsAre(7, 9, 0));
}

TEST_F(OnIcarus, TakesParametersMacrosIncludesAndMemoryFilesButNotWhatIsForSimulation) {
  workspace.write("include/step.vh", "`define STEP 3\n");
  add("rtl/top.v", R"(`include "step.vh"
    module top #(parameter Base = 0) (output [7:0] sum, word);
      reg [7:0] rom [0:1], extra = 0;
      initial $readmemh("C:/Users/me/Text.hex", rom);
      // synthesis translate_off
      initial extra = 100;
      // synthesis translate_on
      assign sum = Base + `STEP + `GIVEN + extra, word = rom[1];
    endmodule)");
  sources.include_dirs = {workspace.path("include")};
  sources.defines = {"GIVEN=10"};
  sources.parameters = {"Base=20"};
  EXPECT_THAT(failure(), HasSubstr("cannot find 'C:/Users/me/Text.hex'"));
  workspace.write("rtl/text.hex", "12\r\n34");
  EXPECT_EQ(value("sum", 1ns), 33);
  EXPECT_EQ(value("word", 1ns), 0x34);
  sources.parameters = {"Bass=20"};
  EXPECT_THAT(failure(), HasSubstr("no parameter 'Bass'"));
}

TEST_F(OnGhdl, TakesGenericsDelaysAndBuffersButNotWhatIsForSimulation) {
  add_vhdl(R"(library unisim; use unisim.vcomponents.all;
    entity top is generic (width : natural := 2);
      port (clk : in std_logic; late : out std_logic; ones : out unsigned(width downto 1)); end;
    architecture rtl of top is signal buffered : std_logic; begin
      u : BUFG port map (O => buffered, I => clk);
      late <= buffered after 2 ns;
      ones <= (others => '1');
      -- synthesis translate_off
      ones <= (others => '0');
      -- synthesis translate_on
    end;)");
  sources.parameters = {"width=5"};
  simulation = design().start({{{bits("clk"), Frequency::hertz(100'000'000)}}, {}, {}});
  EXPECT_EQ(value("ones", 3ns), 31);
  EXPECT_EQ(design().ports().back().lsb, 1);
  EXPECT_THAT(changes("late", 13ns), ElementsAre(7ns, 12ns));
  sources.parameters = {"wide=5"};
  EXPECT_THAT(failure(), HasSubstr("wide"));
}

TEST_F(OnIcarus, HasTheVendorsOscillatorsAndPads) {
  add("top.v", R"(
    module top(output tick, inout pad);
      SB_HFOSC #(.CLKHF_DIV("0b10")) osc(.CLKHFPU(1'b1), .CLKHFEN(1'b1), .CLKHF(tick));
      IOBUF buffer(.IO(pad), .I(1'b1), .T(tick), .O());
    endmodule)");
  EXPECT_TRUE(design().keeps_time());
  EXPECT_EQ(changes("tick", 1us).size(), 24);
  EXPECT_THAT(simulation->clocks(), ElementsAre(Frequency::hertz(12'000'000)));
  EXPECT_EQ(levels("pad", 1020ns), "1");
  EXPECT_EQ(levels("pad", 1060ns), "z");
}

TEST_F(OnIcarus, TapsAndTracesSignalsBelowTheTop) {
  add("top.v", R"(
    module core(input clk); reg [11:8] count; always @(posedge clk) count <= count + 1; endmodule
    module top(input clk, output led); core u(clk); assign led = 0; endmodule)");
  sources.taps = {"u.count", "top.u.count"};
  EXPECT_THAT(changes("u.count", 20ns), ElementsAre(5ns, 15ns));
  EXPECT_EQ(value("top.u.count", 50ns), 5);
  EXPECT_EQ(design().ports().back().lsb, 8);
  EXPECT_THAT(trace_of_second_stretch(), AllOf(HasSubstr(" count [11:8]"), HasSubstr("#105000\n"),
                                               HasSubstr("b1011 "), Not(HasSubstr("#55000\n"))));
  sources.taps = {"v.count"};
  EXPECT_THAT(failure(), HasSubstr("no signal 'v.count'"));
}

TEST_F(OnGhdl, TapsAndTracesSignalsBelowTheTop) {
  add_vhdl(R"(
    entity core is port (clk : in std_logic); end;
    architecture rtl of core is signal Count : unsigned(11 downto 8); begin
      Count <= Count + 1 when rising_edge(clk);
    end;
    library ieee; use ieee.std_logic_1164.all;
    entity top is port (clk : in std_logic; led : out std_logic); end;
    architecture rtl of top is begin u : entity work.core port map (clk); led <= '0'; end;)");
  sources.taps = {"u.count", "top.U.Count", "top.u_count"};
  EXPECT_THAT(changes("u.count", 20ns), ElementsAre(5ns, 15ns));
  EXPECT_EQ(value("top.U.Count", 50ns), 5);
  EXPECT_EQ(value("top.u_count", 50ns), 5);
  EXPECT_EQ(design().ports().back().lsb, 8);
  EXPECT_THAT(trace_of_second_stretch(), AllOf(HasSubstr(" count [11:8]"), HasSubstr("#105000\n"),
                                               HasSubstr("b1011 "), Not(HasSubstr("#55000\n"))));
  sources.taps = {"v.count"};
  EXPECT_THAT(failure(), HasSubstr("no signal 'v.count'"));
}

TEST_F(OnIcarus, DisplayIsHeardAndFinishEndsTheRun) {
  add("top.v", R"(
    module top(input clk, output reg [7:0] count = 0);
      initial begin $dumpfile("own.vcd"); $dumpvars; end
      always @(posedge clk) begin
        count <= count + 1;
        if (count == 1) $display("%m at %0d", count);
        if (count == 4) $stop;
      end
    endmodule)");
  start();
  EXPECT_EQ(simulation->run_until(1us), Stop::Finished);
  EXPECT_EQ(simulation->now(), 45ns);
  EXPECT_EQ(printed, "top at 1\n");
}

TEST_F(OnGhdl, AssertionsAreHeardAndStopNothingButFinishDoes) {
  add_vhdl(R"(
    entity top is port (clk : in std_logic; count : buffer natural range 0 to 7); end;
    architecture rtl of top is begin
      process begin
        wait until rising_edge(clk);
        count <= count + 1;
        assert count /= 1 report "one" severity failure;
        if count = 4 then std.env.finish; end if;
      end process;
    end;)");
  start();
  EXPECT_EQ(simulation->run_until(1us), Stop::Finished);
  EXPECT_EQ(simulation->now(), 45ns);
  EXPECT_THAT(split(trimmed(printed), '\n'),
              ElementsAre(AllOf(HasSubstr("top.vhd:7"), HasSubstr("one"))));
}

TEST_F(OnIcarus, FaultsEndWithAMessageAndTheirTime) {
  add("top.sv", R"(
    module top(input clk, input [1:0] fault, output reg [7:0] q = 0);
      always @(posedge clk) begin
        q <= q + 1;
        if (q == 2 && fault == 1) $fatal(1, "gave up at %0d", q);
        if (q == 2) while (fault == 2) #0;
      end
    endmodule)");
  stimulus.drives = {{bits("fault"), 1}};
  EXPECT_THAT(failure(), AllOf(HasSubstr("top.sv:5"), HasSubstr("gave up at 2"), HasSubstr("25 ns"),
                               Not(HasSubstr("unsupported"))));
  stimulus.drives = {{bits("fault"), 2}};
  EXPECT_THAT(failure(), AllOf(HasSubstr("never leaves this instant"), HasSubstr("25 ns")));
}

TEST_F(OnGhdl, FaultsEndWithAMessageAndTheirTime) {
  add_vhdl(R"(
    entity top is port (clk, rings, overflows : in std_logic; q : buffer natural range 0 to 3); end;
    architecture rtl of top is signal ring : boolean; begin
      ring <= not ring when rings = '1' and q = 3 else false;
      q <= q + 1 when rising_edge(clk) and (q < 3 or overflows = '1');
    end;)");
  stimulus.drives = {{bits("rings"), 1}};
  EXPECT_THAT(failure(), AllOf(HasSubstr("combinational loop"), HasSubstr("25 ns")));
  stimulus.drives = {{bits("overflows"), 1}};
  EXPECT_THAT(failure(),
              AllOf(HasSubstr("unsupported"), HasSubstr("top.vhd:5"), HasSubstr("35 ns")));
}

TEST_F(OnGhdl, PortsThatCannotBePinsAreLeftAtZero) {
  add_vhdl(R"(
    package types is type rows is array (0 to 1) of unsigned(3 downto 0); end;
    library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all; use work.types.all;
    entity top is port (text : in string(1 to 2); given : in rows; copy : out rows;
      sum : out unsigned(3 downto 0)); end;
    architecture rtl of top is begin
      copy <= given; sum <= given(1) + character'pos(text(2)) + 3;
    end;)");
  EXPECT_EQ(value("sum", 1ns), 3);
  EXPECT_EQ(design().ports().size(), 1);
}

TEST_F(OnGhdl, RefusesAComponentThatNothingDefines) {
  add_vhdl(R"(
    entity top is port (q : out std_logic); end;
    architecture rtl of top is component lost is port (q : out std_logic); end component; begin
      u : lost port map (q);
    end;)");
  EXPECT_THAT(failure(), AllOf(HasSubstr("top.vhd:4"), HasSubstr("lost")));
}

}  // namespace
}  // namespace lcdsim::test
