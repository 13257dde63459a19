#include "tests/sim/run/run_command.h"

// Sources in which several modules could be the top.

namespace lcdsim::test {
namespace {

using testing::AllOf;
using testing::Contains;
using testing::ContainsRegex;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

/// At 1 kHz: an initialisation, and then TEXT if it has any.
constexpr const char* kWriter = R"(
module writer #(parameter [15:0] TEXT = 0) (input clk, output e, rs, output [7:0] db);
  wire [47:0] bytes = {32'h380C0106, TEXT};
  reg [7:0] count = 0;
  wire [7:0] step = count - 64;
  always @(posedge clk) if (count != (TEXT != 0 ? 87 : 79)) count <= count + 1;
  assign e = count >= 64 && step[1:0] == 1;
  assign {rs, db} = count < 64 ? 9'h038 : {step[4], bytes[47 - 8 * step[4:2] -: 8]};
endmodule
)";

std::string top(const std::string& name, const std::string& body) {
  return "module " + name + "(input clk, output lcd_e, lcd_rs, output [7:0] lcd_db);\n" + body +
         "\nendmodule\n";
}

std::string writes(const std::string& name, const std::string& text) {
  return top(name, "writer #(" + text + ") w(clk, lcd_e, lcd_rs, lcd_db);");
}

std::string idle(const std::string& name) {
  return top(name, "assign {lcd_e, lcd_rs, lcd_db} = 0;");
}

class SeveralPossibleTops : public RunCommand {
 protected:
  RunOutcome run_all(const std::string& tops, std::vector<std::string> flags = {}) {
    flags.insert(flags.end(), {"--clock", "1kHz"});
    return run(kWriter + tops, flags);
  }
};

TEST_F(SeveralPossibleTops, TheOneThatWritesTextIsTakenAndTheOthersAreAccountedFor) {
  const RunOutcome outcome =
      run_all(idle("draft") + writes("core", "0") + writes("board", "\"Hi\"") +
              top("broken", "lost l(clk, lcd_e, lcd_rs, lcd_db);"));
  EXPECT_THAT(outcome.screen, ElementsAre("Hi", "")) << outcome.errors;
  EXPECT_THAT(outcome.report, AllOf(HasSubstr("--top board"), HasSubstr("draft sends nothing"),
                                    HasSubstr("core writes no text"),
                                    ContainsRegex("broken cannot be run: .*lost")));
}

TEST_F(SeveralPossibleTops, OneThatOnlyInitialisesIsTakenIfNoneDoesMore) {
  const RunOutcome outcome = run_all(idle("draft") + writes("core", "0"));
  EXPECT_THAT(outcome.report, HasSubstr("--top core")) << outcome.errors;
  EXPECT_THAT(outcome.failed, Contains("blank"));
}

TEST_F(SeveralPossibleTops, ThoseThatWriteTextAreListedAsCommands) {
  const RunOutcome outcome =
      run_all(idle("draft") + writes("board", "\"Hi\"") + writes("demo", "\"Ho\""));
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.errors, AllOf(HasSubstr("lcdsim run design.sv --top board --clock 1kHz"),
                                    HasSubstr("--top demo"), Not(HasSubstr("draft"))));
}

TEST_F(SeveralPossibleTops, IfNoneDrivesAnLcdAllAreListed) {
  const RunOutcome outcome = run(
      idle("draft") + top("broken", "lost l(clk, lcd_e, lcd_rs, lcd_db);"), {"--clock", "1kHz"});
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.errors, AllOf(HasSubstr("no possible top drives an LCD"),
                                    HasSubstr("--top draft"), HasSubstr("--top broken")));
}

TEST_F(SeveralPossibleTops, AFaultThatAllShareIsReportedAsItIs) {
  const RunOutcome outcome =
      run_all(writes("core", "0") + writes("board", "\"Hi\""), {"--pin", "e=strobe"});
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.errors, AllOf(HasSubstr("no port 'strobe'"), Not(HasSubstr("--top"))));
}

TEST_F(SeveralPossibleTops, TheClockIsAskedForOnceTheTopIsKnown) {
  const RunOutcome outcome = run(kWriter + idle("draft") + writes("board", "\"Hi\""), {});
  EXPECT_THAT(outcome.errors, AllOf(HasSubstr("frequency of 'clk'"), Not(HasSubstr("draft"))));
}

}  // namespace
}  // namespace lcdsim::test
