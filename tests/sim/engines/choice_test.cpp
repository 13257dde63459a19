// Which engine runs a design, as a user sees it.
#include <csignal>
#include <fstream>
#include <thread>

#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include "models/base/text.h"
#include "tests/support/workspace.h"

namespace lcdsim::test {
namespace {

using namespace std::chrono_literals;
using testing::AllOf;
using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

/// At 100 kHz it writes "H" and then `letter` after 50 ms, polling the busy flag. `body` drives
/// `letter`.
std::string verilog_writer(const std::string& body, const std::string& before = {}) {
  return before + R"(
    module top(input clk, output reg lcd_e = 0, lcd_rs = 0, lcd_rw = 0, inout [7:0] lcd_db);
      wire [7:0] letter;
      )" +
         body + R"(
      reg [12:0] boot = 0;
      reg [2:0] step = 0;
      reg [1:0] phase = 0;
      reg polls = 0, busy = 0;
      wire [7:0] word = step == 0 ? 8'h38 : step == 1 ? 8'h0C : step == 2 ? 8'h01
                      : step == 3 ? 8'h06 : step == 4 ? "H" : letter;
      assign lcd_db = lcd_rw ? 8'bz : word;
      always @(posedge clk)
        if (boot < 5000) boot <= boot + 1;
        else if (step < 6) begin
          phase <= phase + 1;
          lcd_e <= phase == 1;
          if (phase == 0) {lcd_rw, lcd_rs} <= {polls, !polls && step > 3};
          if (phase == 2) busy <= !polls || lcd_db[7];
          if (phase == 3) {polls, step} <= {busy, busy ? step : step + 3'd1};
        end
    endmodule)";
}

constexpr const char* kPlainLetter = "assign letter = \"i\";";
/// Icarus 11 has no arrays among parameters.
const std::string kModernText = "localparam logic [7:0] Text [2] = '{72, 105}; ";

/// The same with timed waits. `process` is one more, and may drive `letter`.
std::string vhdl_writer(const std::string& declarations, const std::string& process) {
  return R"(library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;
    entity top is port (clk : in std_logic; lcd_e, lcd_rs, lcd_rw : out std_logic;
                        lcd_db : out std_logic_vector(7 downto 0)); end;
    architecture rtl of top is
      signal letter : std_logic_vector(7 downto 0) := x"69";
      signal ticks : unsigned(13 downto 0) := (others => '0');
      signal step : natural range 0 to 31 := 0;
      )" +
         declarations + R"(
    begin
      )" +
         process + R"(
      step <= to_integer(ticks(13 downto 9));
      lcd_db <= x"38" when step = 10 else x"0C" when step = 11 else x"01" when step = 12 else
                x"06" when step = 13 else x"48" when step = 14 else letter;
      lcd_rs <= '1' when step > 13 else '0';
      lcd_rw <= '0';
      process (clk) begin
        if rising_edge(clk) then
          if step < 16 then ticks <= ticks + 1; end if;
          if step >= 10 and ticks(8 downto 0) = 2 then lcd_e <= '1'; else lcd_e <= '0'; end if;
        end if;
      end process;
    end;)";
}

class ChoiceOfEngine : public testing::Test {
 protected:
  Invocation invocation(const std::string& command) const {
    Invocation all = workspace.invocation(split(command + " --clock 100kHz --json out.json", ' '));
    if (!path.empty()) all.environment["PATH"] = path;
    return all;
  }

  int lcdsim(const std::string& command) {
    const Completion done = run_process(invocation(command));
    said = done.out + done.err;
    json = nlohmann::json::parse(workspace.read("out.json"));
    return done.status;
  }

  /// "NAME: REASON"
  std::string engine() const {
    if (!json.contains("engine")) return said;
    return json["engine"].value("name", "") + ": " + json["engine"].value("reason", "");
  }

  std::string first_row() const { return without_trailing_blanks(json.at("screen").at(0)); }

  /// "STATUS: DETAIL" of a sign-off's comparison.
  std::string engines_row() const {
    for (const nlohmann::json& row : json.at("signoff").at("rows")) {
      if (row["check"] == "engines")
        return row.value("result", "") + ": " + row.value("detail", "");
    }
    return said;
  }

  Workspace workspace;
  std::string path;
  std::string said;
  nlohmann::json json;
};

TEST_F(ChoiceOfEngine, APlainDesignIsFastAndTheReferenceGivesTheSameReportAndWaveform) {
  workspace.write("top.v", verilog_writer(kPlainLetter));
  EXPECT_EQ(lcdsim("run top.v --for 60ms"), 0) << said;
  EXPECT_EQ(engine(), "fast: the design has no doubtful form");
  EXPECT_THAT(said, HasSubstr("engine: fast"));
  nlohmann::json fast = json;

  EXPECT_EQ(lcdsim("run top.v --for 60ms --engine reference --vcd top.vcd"), 0) << said;
  EXPECT_EQ(engine(), "reference: --engine asks for it");
  EXPECT_EQ(first_row(), "Hi");
  fast["rules"]["glitch"] = json["rules"]["glitch"];  // Only the fast engine has a parse tree.
  for (const char* key : {"rules", "transfers", "chosen", "coverage"})
    EXPECT_EQ(json[key], fast[key]);
  EXPECT_THAT(workspace.read("top.vcd"), HasSubstr("boot"));
}

TEST_F(ChoiceOfEngine, MayStandInTheProjectFile) {
  workspace.write("top.v", verilog_writer(kPlainLetter));
  workspace.write("lcdsim.toml", "engine = \"reference\"\n");
  EXPECT_EQ(lcdsim("run top.v --for 60ms"), 0) << said;
  EXPECT_THAT(engine(), StartsWith("reference"));
}

TEST_F(ChoiceOfEngine, WhatVerilatorRefusesGoesToIcarus) {
  workspace.write("top.v", verilog_writer("invert u(letter[0], 1'b0); assign letter[7:1] = 7'h34;",
                                          "primitive invert(output q, input a);"
                                          " table 0 : 1; 1 : 0; endtable endprimitive"));
  EXPECT_EQ(lcdsim("run top.v --for 60ms"), 0) << said;
  EXPECT_THAT(engine(), StartsWith("reference: "));
  EXPECT_EQ(first_row(), "Hi");
  EXPECT_EQ(lcdsim("run top.v --engine fast"), 2);
}

TEST_F(ChoiceOfEngine, ADoubtfulFormGoesToTheReferenceOrElseWarns) {
  const std::string doubtful = "reg late = 0; initial begin @(posedge clk); late = 1; end ";
  workspace.write("top.v", verilog_writer(doubtful + "assign letter = late ? 105 : 111;"));
  EXPECT_EQ(lcdsim("run top.v --for 60ms"), 0) << said;
  EXPECT_THAT(engine(), StartsWith("reference: top.v:4 has "));
  EXPECT_EQ(json["rules"]["doubtful-form"]["status"], "passed");

  EXPECT_EQ(lcdsim("run top.v --for 60ms --engine fast"), 0) << said;
  EXPECT_THAT(said, HasSubstr("warning[doubtful-form]: top.v:4 has "));

  workspace.write("top.v", verilog_writer(kModernText + doubtful + "assign letter = Text[late];"));
  EXPECT_EQ(lcdsim("run top.v --for 60ms"), 0) << said;
  EXPECT_THAT(engine(), StartsWith("fast: the reference engine cannot take the design: top.v:4"));
  EXPECT_EQ(json["rules"]["doubtful-form"]["status"], "warned");
}

TEST_F(ChoiceOfEngine, TheCrossCheckFindsWhatTheSourcesDoNotShowAndRemembersIt) {
  // The fast engine reads an X in a memory file as 0.
  workspace.write("rom.hex", "xx\n");
  // So that the cache knows nothing of this design.
  const std::string own_name = "localparam Name = \"" + workspace.path().string() + "\";";
  workspace.write("top.v", verilog_writer(own_name + R"(reg [7:0] rom [0:0];
      initial $readmemh("rom.hex", rom);
      assign letter = rom[0] === 0 ? "o" : "i";)"));
  EXPECT_EQ(lcdsim("run top.v --for 60ms --engine fast"), 0) << said;
  EXPECT_EQ(first_row(), "Ho");
  EXPECT_EQ(lcdsim("run top.v --for 60ms"), 0) << said;
  EXPECT_EQ(first_row(), "Hi");
  const std::string found = engine();
  EXPECT_THAT(found, AllOf(StartsWith("reference: the engines differ: at 5"), HasSubstr("lcd_db")));
  lcdsim("run top.v --for 1ms");
  EXPECT_EQ(engine(), found);
}

TEST_F(ChoiceOfEngine, VhdlThatCannotBeSynthesizedGoesToTheSimulator) {
  workspace.write(
      "top.vhd",
      vhdl_writer("", "process begin wait for 1 ms; letter <= x\"6F\"; wait; end process;"));
  EXPECT_EQ(lcdsim("run top.vhd --for 100ms"), 0) << said;
  EXPECT_THAT(engine(), StartsWith("reference: "));
  EXPECT_EQ(first_row(), "Ho");
}

TEST_F(ChoiceOfEngine, AConstantWiderThanItsCounterIsNeverReached) {
  workspace.write("top.vhd", vhdl_writer("signal count : unsigned(3 downto 0) := x\"0\";", R"(
      count <= count + 1 when rising_edge(clk) and step < 2;
      letter <= x"6F" when rising_edge(clk) and count = 20;)"));
  for (const char* run : {"first", "second"}) {
    EXPECT_EQ(lcdsim("run top.vhd --for 100ms"), 0) << said;
    EXPECT_EQ(first_row(), "Hi") << run;
  }
}

TEST_F(ChoiceOfEngine, ANumberThatLeavesItsRangeWrapsAsOnABoard) {
  workspace.write("top.vhd", vhdl_writer("signal count : natural range 0 to 15;", R"(
      count <= count + 1 when rising_edge(clk);
      letter <= x"6F" when rising_edge(clk) and count = 3;)"));
  EXPECT_EQ(lcdsim("run top.vhd --for 100ms"), 0) << said;
  EXPECT_THAT(engine(), StartsWith("fast"));
  EXPECT_EQ(first_row(), "Ho");
  EXPECT_EQ(lcdsim("run top.vhd --for 100ms --engine reference"), 2);
  EXPECT_THAT(said, HasSubstr("top.vhd:11"));
}

TEST_F(ChoiceOfEngine, AMistakeIsShownOnce) {
  workspace.write("top.v", verilog_writer("assign letter = ;"));
  workspace.write("top.vhd", vhdl_writer("", "letter <= lost;"));
  for (const std::string place : {"top.v:4", "top.vhd:10"}) {
    EXPECT_EQ(lcdsim("run " + split(place, ':')[0]), 2);
    EXPECT_THAT(said, AllOf(HasSubstr(place), Not(HasSubstr("engine"))));
    EXPECT_EQ(said.find(place), said.rfind(place)) << said;
  }
}

TEST_F(ChoiceOfEngine, AMissingSimulatorIsNamedInOneLine) {
  workspace.write("top.v", verilog_writer(kPlainLetter));
  workspace.write("top.vhd", vhdl_writer("", ""));
  path = workspace.path();
  std::filesystem::create_symlink(find_program("verilator_bin").value(),
                                  workspace.path("verilator_bin"));
  for (const auto& [file, package] : {std::pair("top.v", "'iverilog'"), {"top.vhd", "'ghdl'"}}) {
    EXPECT_EQ(lcdsim(std::string("run --engine reference ") + file), 2);
    EXPECT_THAT(split(trimmed(said), '\n'), testing::ElementsAre(HasSubstr(package)));
  }
}

TEST_F(ChoiceOfEngine, SignoffComparesTheEnginesOrSaysWhyNot) {
  workspace.write("top.v", verilog_writer(kPlainLetter));
  const std::string signoff = "signoff top.v --for 60ms --seeds 0 --fosc 270kHz --vdd 5";
  lcdsim(signoff);
  EXPECT_THAT(engines_row(), StartsWith("pass: the reference engine gives the same pins for "));
  workspace.write("top.v", verilog_writer(kModernText + "assign letter = Text[1];"));
  lcdsim(signoff);
  EXPECT_THAT(engines_row(), AllOf(StartsWith("skipped: "), HasSubstr("top.v:4")));
}

/// The processes whose command names a file in `folder`.
int processes_in(const std::filesystem::path& folder) {
  int count = 0;
  for (const auto& process : std::filesystem::directory_iterator("/proc")) {
    std::string command;
    std::getline(std::ifstream(process.path() / "cmdline"), command);
    if (command.find("design.vvp") != std::string::npos &&
        command.find(folder) != std::string::npos)
      ++count;
  }
  return count;
}

TEST_F(ChoiceOfEngine, TheSimulatorEndsWithLcdsimOnAnySignal) {
  workspace.write("top.v", verilog_writer(kPlainLetter));
  Invocation endless = invocation("run top.v --for 100000s --engine reference");
  endless.environment["LCDSIM_CACHE"] = workspace.path("cache");
  const auto comes_to_be = [&](bool running) {
    for (int look = 0; look < 1000; ++look) {
      if ((processes_in(workspace.path("cache")) != 0) == running) return true;
      std::this_thread::sleep_for(20ms);
    }
    return false;
  };
  for (const int signal : {SIGINT, SIGTERM, SIGKILL}) {
    Process run(endless);
    ASSERT_TRUE(comes_to_be(true));
    std::this_thread::sleep_for(300ms);
    run.signal(signal);
    EXPECT_NE(run.wait(20s).status, 0);
    EXPECT_TRUE(comes_to_be(false)) << signal;
  }
}

}  // namespace
}  // namespace lcdsim::test
