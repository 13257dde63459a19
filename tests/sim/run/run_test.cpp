#include <csignal>
#include <thread>

#include "tests/sim/run/run_command.h"

namespace lcdsim::test {
namespace {

using namespace std::chrono_literals;
using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

TEST_F(RunCommand, PassesTheExampleGivenItsClockAlone) {
  const RunOutcome outcome = run_example({"--clock", "50MHz"});
  EXPECT_EQ(outcome.status, 0) << outcome.errors;
  EXPECT_THAT(outcome.screen, ElementsAre("Hello, world!", "from lcdsim"));
  EXPECT_EQ(outcome.transfers, 37);
  EXPECT_THAT(outcome.report, AllOf(HasSubstr("--top hello"), HasSubstr("--reset rst_n=low"),
                                    HasSubstr("at rest")));
}

TEST_F(RunCommand, FindsEachFaultOfTheExampleAndNoOther) {
  const RunOutcome brief = run_example({"--clock", "50MHz", "-G", "PulseNs=100"});
  EXPECT_EQ(brief.status, 1);
  EXPECT_THAT(brief.failed, ElementsAre("e-high"));
  const RunOutcome hasty = run_example({"--clock", "50MHz", "-GClearUs=50", "--on-busy", "drop"});
  EXPECT_THAT(hasty.failed, ElementsAre("busy", "slow-oscillator"));
  EXPECT_NE(hasty.screen.at(0), "Hello, world!");
}

TEST_F(RunCommand, NeverGuessesTheFrequency) {
  const RunOutcome outcome = run_example({});
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.errors, HasSubstr("--clock"));
}

TEST_F(RunCommand, EndsAtTheTimeAskedFor) {
  // The first letter comes after 45 ms, three short waits and a long one: at 47.71 ms.
  EXPECT_THAT(run_example({"--clock", "50MHz", "--for", "47.8ms"}).screen, ElementsAre("He", ""));
  EXPECT_THAT(run_example({"--clock", "50MHz", "--for", "10ms"}).failed, ElementsAre("no-traffic"));
}

TEST_F(RunCommand, TakesASupplyThatCameUpBeforeOrAfterTheDesign) {
  // The example waits 45 ms, and the module needs 30.
  EXPECT_THAT(run_example({"--clock", "50MHz", "--power-on", "16ms"}).failed,
              ElementsAre("power-on"));
  EXPECT_THAT(run_example({"--clock", "50MHz", "--power-on", "-200ms"}).report,
              testing::ContainsRegex("power-on +37 +245 ms"));
}

TEST_F(RunCommand, KeepsTheResetOfADesignThatIsStillWaitingWhenTheTimeIsUp) {
  // Held in reset it strobes all the time, which is more traffic than it gives in its first 20 ms.
  const std::string design = R"(
    module top(input clk, rst, output lcd_rs, lcd_e, output [7:0] lcd_db);
      reg [11:0] count = 0;
      reg [2:0] free = 0;
      always @(posedge clk) {count, free} <= {rst ? 12'd0 : count + (count < 200), free + 3'd1};
      assign lcd_e = rst ? free == 7 : count > 50 && count[1:0] == 2;
      assign {lcd_rs, lcd_db} = count < 56 ? 9'h0C : 9'h140 + count[6:2];
    endmodule)";
  const RunOutcome outcome = run(design, {"--clock", "1kHz", "--for", "20ms"});
  EXPECT_THAT(outcome.report, AllOf(HasSubstr("--reset rst=high"), HasSubstr("still at work")));
}

TEST_F(RunCommand, RefusesBadFlagsBeforeItBuilds) {
  for (const auto& [flag, value] : {std::pair("--for", "0"),
                                    {"--for", "soon"},
                                    {"--seed", "0"},
                                    {"--seed", "1x"},
                                    {"--vcd", "design.sv"}}) {
    const RunOutcome outcome = run("not Verilog", {"--clock", "1MHz", flag, value});
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.errors, AllOf(HasSubstr(flag), Not(HasSubstr("module")))) << flag;
  }
  EXPECT_THAT(workspace.lcdsim({"run"}).err, HasSubstr("files"));
}

TEST_F(RunCommand, NeverWritesOverAMemoryFile) {
  workspace.write("text.hex", "48");
  const RunOutcome outcome = run(R"(
    module top(output [7:0] q);
      reg [7:0] rom [0:0];
      initial $readmemh("text.hex", rom);
      assign q = rom[0];
    endmodule)",
                                 {"--junit", "text.hex"});
  EXPECT_THAT(outcome.errors, HasSubstr("text.hex"));
  EXPECT_EQ(workspace.read("text.hex"), "48");
}

TEST_F(RunCommand, WritesTheDesignsSignalsBesideThePins) {
  const RunOutcome outcome = run_example({"--clock", "50MHz", "--vcd", "all.vcd"});
  const std::string all = workspace.read("all.vcd");
  const std::string header = all.substr(0, all.find("$enddefinitions"));
  EXPECT_THAT(header,
              AllOf(HasSubstr("module hello"), HasSubstr(" timer "), HasSubstr("module lcd "),
                    Not(HasSubstr("level0")), Not(HasSubstr("lcdsim_top"))));
  EXPECT_THAT(outcome.report, HasSubstr("--vcd-window"));
  EXPECT_EQ(workspace.lcdsim({"check", "all.vcd", "--expect", "Hello, world!"}).status, 0);

  run_example({"--clock", "50MHz", "--vcd", "part.vcd", "--vcd-window", "2us"});
  EXPECT_THAT(workspace.read("part.vcd"), HasSubstr(" timer "));
  EXPECT_LT(workspace.read("part.vcd").size(), all.size() / 20);
}

/// Sends a byte every 4 ms at 1 kHz, whatever `script` makes of `step`; 0 is none. It counts its
/// steps for ever, and so never comes to rest.
std::string scripted(const std::string& script, const std::string& more = {}) {
  return R"(
    module top(input clk, output lcd_rs, output lcd_e, output [7:0] lcd_db);
      reg [31:0] count = 0;
      wire [31:0] step = count / 4;
      wire [8:0] word = step == 10 ? 9'h38 : step == 11 ? 9'h0C : step < 12 ? 0 : )" +
         script + R"(;
      always @(posedge clk) count <= count + 1;
      assign {lcd_rs, lcd_db} = word;
      assign lcd_e = word != 0 && count % 4 == 1;)" +
         more + " endmodule";
}

using DefaultLength = RunCommand;

TEST_F(DefaultLength, OutlastsALongPause) {
  const RunOutcome outcome =
      run(scripted("step == 12 ? 9'h141 : step == 512 ? 9'h142 : 0"), {"--clock", "1kHz"});
  EXPECT_THAT(outcome.screen, ElementsAre("AB", ""));
  EXPECT_THAT(outcome.report, HasSubstr("--for"));
}

TEST_F(DefaultLength, EndsOnAWholeScreenWhenTheDesignClearsAndRewritesForEver) {
  const std::string design = scripted("step % 13 == 12 ? 9'h01 : 9'h141 + step % 13");
  for (const char* clock : {"1kHz", "1.1kHz", "1.2kHz"}) {
    const RunOutcome outcome = run(design, {"--clock", clock});
    EXPECT_THAT(outcome.screen, ElementsAre("ABCDEFGHIJKL", "")) << clock;
    EXPECT_THAT(outcome.report, HasSubstr("repeats"));
  }
}

TEST_F(DefaultLength, HasACapAndCtrlCIsReportedButNeverAPass) {
  // The file that it opens tells the test that the run is under way.
  const std::string design = scripted("9'h120 + step / 80 % 224", R"(
      integer file;
      always @(posedge clk) if (count == 400) file = $fopen("running", "w");)");
  workspace.write("design.sv", design);
  Process process(
      workspace.invocation({"run", "design.sv", "--clock", "1kHz", "--for", "1000000s"}));
  ASSERT_TRUE(comes_true([&] { return std::filesystem::exists(workspace.path("running")); }));
  std::this_thread::sleep_for(50ms);
  process.signal(SIGINT);
  const Completion done = process.wait(60s);
  EXPECT_NE(done.status, 0);
  EXPECT_THAT(done.out,
              AllOf(HasSubstr("stopped early"), HasSubstr("transfers"), Not(HasSubstr("PASS"))));

  const RunOutcome capped = run(design, {"--clock", "1kHz"});
  EXPECT_EQ(capped.status, 0);
  EXPECT_THAT(capped.report, HasSubstr("cap of 60 s"));
}

TEST_F(RunCommand, TakesABehaviouralDriverWithNoClockAndRelaysWhatItPrints) {
  const RunOutcome outcome = run(R"(
    `timescale 1ns/1ps
    module top(output reg rs = 0, e = 0, output reg [7:0] db = 0);
      task send(input [8:0] word, input integer high);
        {rs, db} = word; #40 e = 1; #high e = 0; #2ms;
      endtask
      initial begin
        #30000000 send(9'h0C, 230); send(9'h148, 230); send(9'h169, 229);
        $display("sent \033[31m");
        $finish;
      end
    endmodule)",
                                 {});
  EXPECT_THAT(outcome.screen, ElementsAre("Hi", "")) << outcome.errors;
  EXPECT_THAT(outcome.failed, ElementsAre("e-high"));
  EXPECT_THAT(outcome.report, AllOf(HasSubstr("229 ns"), HasSubstr("$finish")));
  EXPECT_EQ(outcome.errors, "sent \\x1b[31m\n");
}

TEST_F(RunCommand, ASeedShowsACounterThatTheResetForgets) {
  const std::string design = R"(
    module top(input clk, rst, output lcd_rs, output reg lcd_e, output [7:0] lcd_db);
      reg [15:0] forgotten;
      reg [1:0] step;
      always @(posedge clk) begin
        if (rst) {step, lcd_e} <= 0;
        else if (step != 3) begin
          forgotten <= forgotten + 1;
          lcd_e <= forgotten == 65500;
          if (forgotten == 65510) step <= step + 1;
        end
      end
      assign {lcd_rs, lcd_db} = step == 0 ? 9'h0C : 9'h140 + step;
    endmodule)";
  EXPECT_THAT(run(design, {"--clock", "2.18MHz"}).failed, IsEmpty());
  const RunOutcome seeded = run(design, {"--clock", "2.18MHz", "--seed", "3"});
  EXPECT_THAT(seeded.failed, ElementsAre("power-on"));
  EXPECT_THAT(seeded.report, HasSubstr("--seed 3"));
}

}  // namespace
}  // namespace lcdsim::test
