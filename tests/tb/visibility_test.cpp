#include "tests/tb/causes.h"

namespace lcdsim::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

/// A sound start but for `opening`, which takes the place of the usual instructions, and then text.
Result after_opening(const Bytes& opening, std::string_view text = "Hello",
                     const Bytes& closing = {}) {
  Bench bench;
  commands(commands(bench.wait(50ms), opening).text(text), closing);
  return bench.finish();
}

Result finish_with(Bench& bench, const Subject& subject) {
  return bench.judge.finish(bench.wait({}).now, subject);
}

TEST(Blank, NamesEachCauseWithItsCure) {
  struct Case {
    Bytes opening;
    Cause cause;
    const char* message;
    const char* fix;
  };
  const std::vector<Case> cases = {
      {{0x38, 0x01, 0x06},
       Cause::DisplayOff,
       "never switched on, though it was sent 'Hello'",
       "0Ch"},
      {{0x38, 0x0C, 0x08}, Cause::DisplayOff, "switched off before", "0Ch after the instruction"},
      {{0x38, 0x0C, 0x9A}, Cause::OutsideRows, "DDRAM 1Ah, outside the 16x2 glass", "(80h, C0h)"},
      {{0x30, 0x0C, 0xC0}, Cause::OneLine, "DDRAM 40h, which no row shows", "function set (38h)"},
      {{0x38, 0x0C, 0x07}, Cause::EntryShift, "shifts the display", "06h"},
      {{0x38, 0x0C, 0x04, 0xA7}, Cause::Decrement, "to the left", "06h"},
      {{0x38, 0x0C, 0x18, 0x18, 0x18, 0x18, 0x18}, Cause::Shifted, "shifted away", "02h"},
      {{0x38, 0x0C, 0x48}, Cause::InCgram, "'Hello' went to CGRAM 08h", "80h for row 1"},
  };
  for (const Case& one : cases) {
    SCOPED_TRACE(one.message);
    const Result result = after_opening(one.opening);
    EXPECT_EQ(result.verdict, Verdict::Fail);
    EXPECT_CAUSES(result, {"blank", one.cause});
    EXPECT_THAT(words_of(result, Rule::Blank), AllOf(HasSubstr(one.message), HasSubstr(one.fix)));
  }
}

TEST(Blank, NamesTheCauseOfTheFirstTextThatWasLost) {
  Bench bench;
  bench.initialise().command(0x40).text("first").command(0x9A).text("second");
  EXPECT_CAUSES(bench, {"blank", Cause::InCgram});
}

TEST(Blank, IsTextWithNoDotsOrNoTextAtAll) {
  EXPECT_CAUSES(after_opening({0x38, 0x0C}, ""), {"blank", Cause::Plain});
  const Result spaces = after_opening({0x38, 0x0C}, "   ");
  EXPECT_CAUSES(spaces, {"blank", Cause::OnlyBlanks});
  EXPECT_THAT(words_of(spaces, Rule::Blank), HasSubstr("the first is 20h"));
  EXPECT_CAUSES(after_opening({0x38, 0x0C}, std::string(3, '\0')), {"blank", Cause::OnlyBlanks});
}

TEST(Blank, IsMetByTextThatShowsAtAnyTime) {
  EXPECT_CAUSES(after_opening({0x38}, "Hello", {0x0C}));
  EXPECT_CAUSES(after_opening({0x38, 0x0C}, "Hello", {0x01}));
  EXPECT_CAUSES(after_opening({0x38, 0x0C}, "Hello", {0x08}));
  EXPECT_CAUSES(after_opening({0x38, 0x0C, 0x90}, "Hi", {0x18, 0x18}));
  EXPECT_CAUSES(after_opening({0x38, 0x0C, 0x07, 0x90}));
  EXPECT_EQ(after_opening({0x38, 0x0C}).stats(Rule::Blank)->checked, 1);
}

TEST(Blank, IsMetByACustomCharacterOnlyIfItHasDots) {
  for (const bool defined_first : {true, false}) {
    for (const std::uint8_t dots : Bytes{0x04, 0x00}) {
      Bench bench;
      bench.initialise();
      if (!defined_first) bench.data(1);
      bench.command(0x4F).data(dots);
      if (defined_first) bench.command(0x80).data(1);
      EXPECT_EQ(bench.finish().verdict, dots != 0 ? Verdict::Pass : Verdict::Fail);
    }
  }
}

TEST(Blank, IsMetOnEitherControllerOfTwo) {
  for (const Pin enable : {Pin::E, Pin::E2}) {
    Bench bench("WC4004A");
    bench.enables = kEnablePins;
    bench.initialise().enables = mask_of(enable);
    bench.text("Hi");
    EXPECT_CAUSES(bench);
  }
}

TEST(Blank, IsMetByAWaiverOrByExpectingBlankRows) {
  Criteria blank_rows;
  blank_rows.expected_rows = {"", "  "};
  for (const Criteria& criteria : {waiving("blank"), blank_rows}) {
    Bench bench(setup_for("WC1602A"), criteria);
    bench.initialise();
    EXPECT_EQ(bench.finish().verdict, Verdict::Pass);
  }
}

TEST(Blank, IsUndecidedWhereTheRunEndedTooSoon) {
  Bench cut;
  cut.wait(50ms).command(0x38);
  Subject subject;
  subject.cut_short = "--for";
  const Result result = finish_with(cut, subject);
  EXPECT_EQ(result.verdict, Verdict::Undecided);
  EXPECT_THAT(finding_of(result, Rule::Blank).first.message, HasSubstr("--for ended the run"));

  for (const Time silence : {Time(0ms), Time(1s)}) {
    Bench capture(captured());
    capture.initialise().wait(silence);
    EXPECT_EQ(capture.finish().verdict, silence == 0ms ? Verdict::Undecided : Verdict::Fail);
  }
}

TEST(Blank, DoesNotBlameACaptureForWhatItDidNotSee) {
  LcdSetup setup = captured();
  setup.start.kind = StartState::Kind::MidStream;
  Bench bench(setup);
  bench.command(0x9A).text("Hi").data(3).wait(1s);
  EXPECT_CAUSES(bench);
}

TEST(Blank, IsNotMetByTheOldTextOfAWarmModule) {
  LcdSetup setup = setup_for("WC1602A");
  setup.start.kind = StartState::Kind::Warm;
  Bench bench(setup);
  commands(bench.wait(1ms), {0x38, 0x0C});
  EXPECT_EQ(row(bench, 0), "old.textold.text");
  EXPECT_CAUSES(bench, {"blank", Cause::Plain});
}

TEST(Blank, FollowsFromAFaultThatLosesTheBytes) {
  LcdSetup setup = setup_for("WC1602A");
  setup.drop_when_busy = true;
  Bench bench(setup);
  bench.wait(50ms).command(0x38).send(Access::WriteInstruction, 0x01);
  bench.command(0x0C).wait(5ms).text("Hi");
  const Result result = bench.finish();
  EXPECT_CAUSES(result, {"busy", Cause::AfterClear});
  EXPECT_EQ(result.findings.at(0).consequences.count(Rule::Blank), 1);
}

TEST(OffGlass, BeginsAtTheFirstCellPastARow) {
  EXPECT_CAUSES(after_opening({0x38, 0x0C}, "0123456789abcdef"));
  EXPECT_CAUSES(after_opening({0x38, 0x0C}, "0123456789abcdef    "));
  const Result result = after_opening({0x38, 0x0C}, "0123456789abcdefg h");
  EXPECT_CAUSES(result, {"off-glass", Cause::OutsideRows});
  EXPECT_EQ(result.verdict, Verdict::Pass);
  EXPECT_THAT(words_of(result, Rule::OffGlass), HasSubstr("'g h' went to DDRAM 10h"));
}

TEST(OffGlass, NamesTheSmallestModuleThatWouldFit) {
  const auto words = [](const char* module, std::uint8_t address) {
    Bench bench(module);
    bench.initialise().text("Hi").command(address).text("there");
    return words_of(bench.finish(), Rule::OffGlass);
  };
  EXPECT_THAT(words("WC1602A", 0xD4), HasSubstr("is a 20x4, give --module HD44780-20x4"));
  EXPECT_THAT(words("WC0802C", 0x88), HasSubstr("is a 16x2"));
}

TEST(OffGlass, IsTextThatIsClearedOrOverwrittenUnseen) {
  for (const bool clears : {true, false}) {
    Bench bench;
    bench.initialise().text("Hi").command(0x90).text("lost");
    clears ? bench.command(0x01) : bench.command(0x90).text("    ");
    Subject subject;
    subject.cut_short = "--for";
    EXPECT_THAT(words_of(finish_with(bench, subject), Rule::OffGlass), HasSubstr("'lost'"));
  }
}

TEST(OffGlass, WaitsForAMarqueeUnlessItHasComeToRest) {
  for (const bool at_rest : {false, true}) {
    Bench bench;
    bench.initialise().text("A row that is longer than the glass").command(0x18);
    Subject subject;
    subject.at_rest = at_rest;
    EXPECT_EQ(finish_with(bench, subject).stats(Rule::OffGlass)->failed, at_rest ? 1 : 0);
  }
}

TEST(OffGlass, SparesTextThatIsWrittenAgainBeforeItScrollsIn) {
  Bench bench;
  bench.initialise().text("Hi").command(0x90).text("x").command(0x90).text("x").command(0x18);
  EXPECT_CAUSES(bench);
}

TEST(OffGlass, SparesADisplayThatIsSwitchedOffOnPurpose) {
  Bench bench;
  bench.initialise().text("Hi").command(0x08).text("there");
  EXPECT_CAUSES(bench);
}

TEST(OffGlass, NamesTheControllerThatWasNeverSwitchedOn) {
  Bench bench("WC4004A");
  bench.initialise().text("Hi").enables = mask_of(Pin::E2);
  bench.command(0x38).text("there");
  EXPECT_THAT(words_of(bench.finish(), Rule::OffGlass),
              HasSubstr("E2: the display was never switched on"));
}

TEST(OffGlass, IsTextThatRunsOnIntoCgramAfterACustomCharacter) {
  Bench bench;
  bench.initialise().text("Hi").command(0x40).text(std::string(8, '\x0E')).text("there");
  const Result result = bench.finish();
  EXPECT_CAUSES(result, {"off-glass", Cause::InCgram});
  EXPECT_THAT(words_of(result, Rule::OffGlass), HasSubstr("'there' went to CGRAM 08h"));
}

TEST(OffGlass, SparesDotsWhoseUnusedBitsMakeThemLookLikeText) {
  Bench bench;
  bench.initialise().command(0x40).text("NQQ_QQQ@").command(0x80).data(0);
  EXPECT_CAUSES(bench);
}

TEST(CustomCharacter, NamesTheLineEndOfAPrintln) {
  for (const char* end : {"\r", "\n"}) {
    const Result result = after_opening({0x38, 0x0C}, std::string("Hi") + end);
    EXPECT_CAUSES(result, {"custom-character", Cause::LineEnd});
    EXPECT_EQ(result.verdict, Verdict::Pass);
    EXPECT_THAT(words_of(result, Rule::CustomCharacter),
                HasSubstr(*end == '\r' ? "0Dh (carriage return)" : "0Ah (line feed)"));
  }
}

TEST(CustomCharacter, IsDefinedByAnyOfItsOwnRows) {
  // Code 09h is the second custom character too: CGRAM 08h to 0Fh.
  for (const std::uint8_t address : Bytes{0x47, 0x48, 0x4F, 0x50}) {
    Bench bench;
    bench.initialise().text("Hi").data(0x09).command(address).data(0x1F);
    const Result result = bench.finish();
    EXPECT_EQ(result.stats(Rule::CustomCharacter)->failed, address == 0x47 || address == 0x50);
    EXPECT_EQ(result.stats(Rule::CustomCharacter)->checked, 1);
  }
}

TEST(CustomCharacter, ReportsTheFirstThatShowedAndNoneOutsideTheGlass) {
  Bench bench;
  bench.initialise().text("Hi").data(0x07).data(0x00).command(0x90).data(0x02);
  const Result result = bench.finish();
  EXPECT_EQ(result.stats(Rule::CustomCharacter)->failed, 2);
  EXPECT_THAT(words_of(result, Rule::CustomCharacter),
              AllOf(HasSubstr("code 07h shows"), Not(HasSubstr("println"))));
}

}  // namespace
}  // namespace lcdsim::test
