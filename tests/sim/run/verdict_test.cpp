// What a run tells the judge besides the pins: how it ended, and what the pins were before a reset.
#include "tests/sim/run/run_command.h"

namespace lcdsim::test {
namespace {

using testing::AllOf;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

/// At 1 kHz it sends a byte every 4 ms from 40 ms on: two instructions, and then "AB". Each input
/// is a way to go wrong. Its count never stops, so it never comes to rest.
constexpr const char* kFlawed = R"(
  module top(input clk, rst, dark, mute, refreshes, loose_rw, loose_rs,
             output lcd_rs, lcd_rw, output reg lcd_e = 1, output reg [7:0] lcd_db);
    reg [31:0] count;
    reg rs;
    wire [31:0] step = refreshes && count >= 48 ? 12 + count[3:2] : count / 4;
    wire [8:0] word = step == 10 ? 9'h38 : step == 11 ? (dark ? 9'h08 : 9'h0C) : mute ? 0 :
                      step == 12 ? 9'h141 : step == 13 ? 9'h142 : step == 14 ? 9'h80 : 0;
    always @(posedge clk) begin
      count <= rst ? 0 : count + 1;
      {rs, lcd_db} <= word;
      lcd_e <= !rst && word != 0 && count[1:0] == 1;
    end
    assign lcd_rw = loose_rw ? 1'bz : 1'b0;
    assign lcd_rs = loose_rs && count > 50 ? 1'bz : rs;
  endmodule)";

struct RunVerdict : RunCommand {
  RunOutcome run_with(const std::vector<std::string>& flaws, std::vector<std::string> flags = {}) {
    flags.insert(flags.end(), {"--clock", "1kHz", "--reset", "rst=high"});
    for (const std::string input : {"dark", "mute", "refreshes", "loose_rw", "loose_rs"}) {
      const bool is_on = std::count(flaws.begin(), flaws.end(), input) != 0;
      flags.insert(flags.end(), {"--drive", input + (is_on ? "=1" : "=0")});
    }
    return run(kFlawed, flags);
  }
};

TEST_F(RunVerdict, DoesNotBlameAnEnableThatIsHighUntilItsReset) {
  const RunOutcome outcome = run_with({}, {"--strict"});
  EXPECT_THAT(outcome.failed, IsEmpty()) << outcome.report << outcome.errors;
  EXPECT_THAT(outcome.screen, ElementsAre("AB", ""));
  EXPECT_EQ(outcome.transfers, 5);
  EXPECT_THAT(outcome.report, Not(HasSubstr("still changing")));
}

TEST_F(RunVerdict, AFloatingPinIsUnknown) {
  EXPECT_THAT(run_with({"loose_rw"}).failed, Contains("unknown"));
  EXPECT_THAT(run_with({"loose_rs"}).failed, Contains("unknown"));
}

TEST_F(RunVerdict, IsUndecidedOnlyIfTheTimeGivenKeptTheTextFromShowing) {
  const RunOutcome cut = run_with({}, {"--for", "50ms"});
  EXPECT_EQ(cut.status, 3);
  EXPECT_THAT(cut.report, AllOf(HasSubstr("--for ended the run"), Not(HasSubstr("fix:"))));
  EXPECT_THAT(run_with({"mute"}, {"--for", "100ms"}).failed, ElementsAre("blank"));
  EXPECT_THAT(run_with({"dark", "refreshes"}, {"--for", "100ms"}).failed, Contains("blank"));
  EXPECT_THAT(run_with({}, {"--for", "20ms"}).failed, ElementsAre("no-traffic"));
}

TEST_F(RunVerdict, StrictFailsAWarningFromTheFlagsOrTheProjectFile) {
  EXPECT_EQ(run_with({}, {"--waive", "busy"}).status, 0);
  EXPECT_EQ(run_with({}, {"--waive", "busy", "--strict"}).status, 1);
  workspace.write("lcdsim.toml", "strict = true");
  EXPECT_EQ(run_with({}, {"--waive", "busy"}).status, 1);
  workspace.write("lcdsim.toml", "strict = true\n[run]\nstrict = false");
  EXPECT_EQ(run_with({}, {"--waive", "busy"}).status, 0);
}

}  // namespace
}  // namespace lcdsim::test
