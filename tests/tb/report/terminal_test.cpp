#include "tb/report/terminal.h"

#include <gmock/gmock.h>

#include <algorithm>

#include "models/module/catalog.h"
#include "tb/report/explain.h"
#include "tb/report/lanes.h"
#include "tests/support/serial_master.h"
#include "tests/tb/report/scenes.h"

namespace lcdsim::test {
namespace {

using testing::ContainsRegex;
using testing::EndsWith;
using testing::HasSubstr;
using testing::Not;

std::string on_terminal(const Result& result) { return terminal_report(result, Style{}); }

bool is_plain_ascii(const std::string& text) {
  return std::all_of(text.begin(), text.end(),
                     [](char byte) { return byte == '\n' || (byte >= ' ' && byte <= '~'); });
}

TEST(Terminal, FindingReadsLikeACompilers) {
  EXPECT_THAT(on_terminal(late_data()), EndsWith(R"(
error[data-setup]: DB settled 60 ns before E fell; WC1602A needs 80 ns (tsu2)
  at 55.321240 ms, writing 'H' to row 1, column 1; 1 more like it
  lcd_e   ____/‾‾‾‾‾‾‾‾‾‾‾‾‾\____
  lcd_db  =06========X==48=======
                     |<---->| 60 ns
  fix: drive lcd_db 1 clock earlier, or hold lcd_e high 1 clock longer (50 MHz)

FAIL: 1 error; 6 transfers in 55.53 ms
)"));
}

TEST(Terminal, ChangesAtOneInstantShareAColumn) {
  Bench bench;
  bench.initialise().strobe.addr_setup = 0ns;
  bench.text("A");
  EXPECT_THAT(on_terminal(finish_as(bench)), HasSubstr(R"(
  lcd_e   ____/‾‾‾‾‾‾\____
  lcd_rs  ____/‾‾‾‾‾‾‾‾‾‾‾
              ^ 0 ns
)"));
}

TEST(Terminal, LongPollingBeforeAnEarlyWriteIsLeftOutOfItsWaveform) {
  Bench bench;
  bench.initialise().send(Access::WriteInstruction, 0x01);
  for (int i = 0; i < 200; ++i) bench.send(Access::ReadStatus);
  bench.text("A");
  EXPECT_THAT(on_terminal(finish_as(bench)), HasSubstr(R"(
  lcd_e          ··__/‾‾‾‾‾‾\____
  (busy)  ____/‾‾··‾‾‾‾‾‾‾‾‾‾‾‾‾‾
              |<----------->| 1.005 ms
)"));
}

TEST(Terminal, FindingWhoseEdgesAreLongPastHasNoEmptyWaveform) {
  Bench bench("WH1602B", Bus::I2c);
  I2cMaster master(bench);
  for (int i = 0; i < 20; ++i) master.send(0x50, {0x00, 0x38});
  EXPECT_THAT(on_terminal(bench.finish()),
              ContainsRegex("error\\[i2c-ack[^\n]*\n  at [^\n]*\n  also"));
}

TEST(Terminal, PassShowsTheScreenAndEachMarginWithItsOrigin) {
  const std::string text = on_terminal(clean_run());
  EXPECT_THAT(text, HasSubstr("│Hi              │\n  │                │"));
  EXPECT_THAT(text, ContainsRegex("e-high +6 +2000 ns +230 ns +\\+1770 ns +datasheet tw\n"));
  EXPECT_THAT(text, HasSubstr("\nPASS: 6 transfers"));

  Bench assumed("WH1602B");
  assumed.initialise();
  EXPECT_THAT(on_terminal(assumed.finish()), ContainsRegex("power-on[^\n]*40 ms[^\n]*assumed"));
}

TEST(Terminal, RuleThatNeverRanIsNotShownAsPassed) {
  const std::string text = on_terminal(clean_run());
  EXPECT_THAT(text, ContainsRegex("never exercised:[^\n]*contention"));
  EXPECT_THAT(text, ContainsRegex("not checked:[^\n]*e-edge[^\n]*read-data"));
  EXPECT_THAT(text, Not(ContainsRegex("passed:[^\n]*(contention|e-edge|read-delay)")));
}

TEST(Terminal, ConsequencesAreFoldedIntoTheirCause) {
  Bench bench;
  bench.initialise().strobe = {1us, 40ns, 40ns, 2us};
  bench.text("ABC");
  const std::string text = on_terminal(bench.finish());
  EXPECT_THAT(text, HasSubstr("  also breaks: data-setup (3)\n"));
  EXPECT_THAT(text, Not(HasSubstr("error[data-setup]")));
}

TEST(Terminal, UndecidedRuleTakesOneLineWithTheRateThatWouldDecide) {
  // One period must fit in the limit of 230 ns: 4.348 MHz.
  EXPECT_THAT(
      on_terminal(slow_capture()),
      ContainsRegex("\nundecided\\[e-high\\]: 6 checks[^\n]*4.35 MHz would decide\n\nUNDECIDED"));
}

TEST(Terminal, MismatchMarksTheCellsThatDiffer) {
  Criteria criteria;
  criteria.expected_rows = {"Hello", ""};
  EXPECT_THAT(on_terminal(clean_run("Hallo!", criteria)), HasSubstr(R"(
  row 1 expected "Hello"
        shown    "Hallo!          "
                   ^   ^
  fix:)"));
}

TEST(Terminal, BlankScreenSaysWhy) {
  Bench bench;
  bench.initialise().text("Hi").command(0x08);
  EXPECT_THAT(on_terminal(bench.finish()), HasSubstr("┘\n  note: the display is off"));
}

TEST(Terminal, WaiverShowsItsReasonAndAnUnusedOneIsReported) {
  Criteria criteria;
  criteria.waivers = {parse_waiver("data-setup:slow board"), parse_waiver("e-high")};
  const std::string text = on_terminal(late_data(criteria));
  EXPECT_THAT(text, HasSubstr("waived[data-setup]: DB settled 60 ns"));
  EXPECT_THAT(text, HasSubstr("  reason: slow board\n"));
  EXPECT_THAT(text, HasSubstr("warning[unused-waiver]: the waiver of e-high is unused"));
  EXPECT_THAT(text, HasSubstr("PASS: 1 warning, 1 waived;"));
}

TEST(Terminal, FrameStaysSquareAroundWideCharacters) {
  EXPECT_EQ(framed_screen({"万a", "bc"}, Style{}), "  ┌───┐\n  │万a│\n  │bc │\n  └───┘\n");
  EXPECT_EQ(framed_screen({"万①", "bc"}, Style{false, false}), "  +--+\n  |?#|\n  |bc|\n  +--+\n");
}

TEST(Terminal, AsciiStyleHasNothingElseAndNoNameBringsAControlCharacter) {
  const std::string text = terminal_report(awkward_result(), Style{false, false});
  EXPECT_TRUE(is_plain_ascii(text)) << text;
  EXPECT_THAT(text, HasSubstr(std::string("|") + kAwkwardRow + "|"));
  EXPECT_THAT(text, HasSubstr("____/-------------\\____"));
  EXPECT_THAT(on_terminal(awkward_result()), Not(HasSubstr("\x1b")));
}

TEST(Terminal, ColourChangesNoText) {
  std::string text = terminal_report(late_data(), Style{true, true});
  ASSERT_THAT(text, HasSubstr("\x1b[1;31merror[data-setup]:\x1b[0m"));
  for (std::size_t at = 0; (at = text.find('\x1b')) != std::string::npos;) {
    text.erase(at, text.find('m', at) - at + 1);
  }
  EXPECT_EQ(text, on_terminal(late_data()));
}

TEST(SignalName, BusIsNamedAsTheUserWouldWriteIt) {
  Result result;
  EXPECT_EQ(signal_name(kAddressPins, result), "RS and R/W");
  result.subject.pin_names = {"", "", "", "", "d4", "d5", "d6", "d7"};
  EXPECT_EQ(signal_name(mask_of(Pin::Db5), result), "d7..d4");
  result.subject.pin_names = {"", "", "", "", "io[0]", "io[1]", "io[2]", "io[3]", "rs"};
  EXPECT_EQ(signal_name(kDbPins, result), "io");
  result.subject.pin_names[static_cast<std::size_t>(Pin::Rs)] = "io[4]";
  EXPECT_EQ(signal_name(kDbPins | mask_of(Pin::Rs), result), "io[4] and io[3:0]");
}

TEST(Explain, EveryRuleIsListedAndHasCausesAndACure) {
  const std::vector<Module> modules = {load_module("WC1602A"), load_module("WH1602B")};
  const Style ascii{false, false};
  for (const RuleInfo& rule : all_rules()) {
    const std::string id(rule.id);
    const std::string text = explanation(rule.rule, modules, ascii);
    EXPECT_THAT(rule_list(ascii), HasSubstr("\n  " + id + " "));
    EXPECT_THAT(text, ContainsRegex("^" + id + ": .*Usual causes\n  [A-Z].*Cure\n  [A-Z]"));
    EXPECT_EQ(text.find("origin") != std::string::npos, rule.timing || !rule.timings.empty()) << id;
  }
}

TEST(Explain, GivesTheLimitOfEachSupplyColumn) {
  const std::string text = explanation(Rule::DataSetup, {load_module("WH1602B")}, Style{});
  EXPECT_THAT(text, HasSubstr(" 80 ns  datasheet TDSW  WH1602B\n"));
  EXPECT_THAT(text, HasSubstr("195 ns  datasheet TDSW  WH1602B at 2.7 V\n"));
}

}  // namespace
}  // namespace lcdsim::test
