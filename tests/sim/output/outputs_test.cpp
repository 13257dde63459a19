#include "sim/output/outputs.h"

#include <fcntl.h>
#include <gmock/gmock.h>
#include <unistd.h>

#include <nlohmann/json.hpp>
#include <set>

#include "sim/output/console.h"
#include "tests/sim/output/scripted_run.h"

namespace lcdsim::test {
namespace {

namespace fs = std::filesystem;
using testing::HasSubstr;
using testing::Not;

/// A workspace with a recording of late data in it, as `in.vcd`.
class OutputFlags : public testing::Test {
 protected:
  OutputFlags() {
    ScriptedRun().write(workspace, {{"--vcd", "in.vcd"}});
    fs::remove(workspace.path("in.gtkw"));
  }

  Completion check(std::vector<std::string> flags,
                   const std::map<std::string, std::string>& environment = {}) const {
    flags.insert(flags.begin(), {"check", "in.vcd"});
    Invocation invocation = workspace.invocation(flags);
    for (const auto& [name, value] : environment) invocation.environment[name] = value;
    return run_process(invocation);
  }

  std::set<std::string> names() const {
    std::set<std::string> all;
    for (const auto& entry : fs::directory_iterator(workspace.path()))
      all.insert(entry.path().filename());
    return all;
  }

  /// It stops before any transfer is logged, and leaves the folder as it was.
  void expect_refusal(std::vector<std::string> flags, const std::string& message) const {
    const std::set<std::string> before = names();
    const std::string recording = workspace.read("in.vcd");
    flags.emplace_back("--log");
    const Completion done = check(flags);
    EXPECT_EQ(done.status, 2);
    EXPECT_THAT(done.err, HasSubstr(message));
    EXPECT_EQ(done.out, "");
    EXPECT_EQ(names(), before);
    EXPECT_EQ(workspace.read("in.vcd"), recording);
  }

  Workspace workspace;
};

TEST_F(OutputFlags, NothingIsWrittenUnasked) {
  EXPECT_EQ(check({}).status, 1);
  EXPECT_THAT(names(), testing::ElementsAre("in.vcd"));
}

TEST_F(OutputFlags, SameRunGivesTheSameBytesInEveryFormat) {
  for (const std::string folder : {"a", "b"}) {
    fs::create_directory(workspace.path(folder));
    check({"--json", folder + "/r.json", "--junit", folder + "/r.xml", "--html", folder + "/r.html",
           "--png", folder + "/r.png", "--vcd", folder + "/r.vcd"});
    // A date in local time would differ.
    check({"--vcd", folder + "/f.fst"}, {{"TZ", folder == "a" ? "UTC0" : "UTC-9"}});
  }
  for (const std::string name :
       {"r.json", "r.xml", "r.html", "r.png", "r.vcd", "r.gtkw", "f.fst"}) {
    EXPECT_NE(workspace.read("a/" + name), "") << name;
    EXPECT_EQ(workspace.read("a/" + name), workspace.read("b/" + name)) << name;
  }
}

TEST_F(OutputFlags, UnwritablePathIsRefusedBeforeTheRun) {
  expect_refusal({"--json", "ok.json", "--html", "missing/r.html"},
                 "--html: cannot write 'missing/r.html'");
  expect_refusal({"--png", "."}, "--png: cannot write '.'");
}

TEST_F(OutputFlags, InputIsNeverOverwrittenUnderAnyName) {
  fs::create_symlink("in.vcd", workspace.path("soft"));
  fs::create_hard_link(workspace.path("in.vcd"), workspace.path("hard"));
  fs::create_symlink("in.vcd", workspace.path("view.gtkw"));
  workspace.write("own.toml", workspace.lcdsim({"modules", "WC1602A", "--toml"}).out);
  workspace.write("lcdsim.toml", "");
  for (const char* name : {"./in.vcd", "soft", "hard", "lcdsim.toml", "own.toml"}) {
    expect_refusal({"--module", "own.toml", "--json", name}, "would overwrite the input");
  }
  const std::string recording = workspace.read("in.vcd");
  EXPECT_EQ(check({"--vcd", "view.vcd"}).status, 1);
  EXPECT_EQ(workspace.read("in.vcd"), recording);
}

TEST_F(OutputFlags, TwoOutputsCannotShareAFile) {
  fs::create_symlink("later", workspace.path("dangling"));
  expect_refusal({"--json", "r", "--html", "./r"}, "--json and --html would both write");
  expect_refusal({"--json", "later", "--html", "dangling"}, "would both write");
  expect_refusal({"--json", "r.gtkw", "--vcd", "r.vcd"}, "GTKWave save file");
  expect_refusal({"--json", "-", "--junit", "/dev/stdout"}, "would both write");
}

TEST_F(OutputFlags, FailedRunLeavesWhatIsNoReportWhole) {
  workspace.write("notes", "old");
  workspace.write("r.png", "old");
  workspace.write("in.vcd", workspace.read("in.vcd") + "#5\n1a\n");
  EXPECT_EQ(check({"--json", "notes", "--png", "r.png", "--vcd", "r.vcd"}).status, 2);
  EXPECT_EQ(workspace.read("notes"), "old");
  EXPECT_EQ(workspace.read("r.png"), "old");
  EXPECT_THAT(names(), testing::ElementsAre("in.vcd", "notes", "r.png"));
}

TEST_F(OutputFlags, ViewThatTheUserSavedIsKept) {
  workspace.write("r.gtkw", "[*] GTKWave Analyzer\n");
  EXPECT_THAT(check({"--vcd", "r.vcd"}).err, HasSubstr("kept 'r.gtkw'"));
  EXPECT_EQ(workspace.read("r.gtkw"), "[*] GTKWave Analyzer\n");
}

TEST_F(OutputFlags, OutputOnStdoutSendsTheReportToStderr) {
  const Completion done = check({"--json", "-", "--log"});
  EXPECT_EQ(nlohmann::json::parse(done.out)["verdict"], "fail");
  EXPECT_THAT(done.err, HasSubstr("error[data-setup]"));
}

TEST_F(OutputFlags, LogListsEveryTransferDecoded) {
  EXPECT_THAT('\n' + check({"--log"}).out, testing::StartsWith(R"(
    50.003000 ms  wr ctrl 38  function set: 8-bit, 2 lines, 5x8
    50.108000 ms  wr ctrl 0C  display on, cursor off, blink off
    50.213000 ms  wr ctrl 01  clear display
    55.218000 ms  wr ctrl 06  entry mode: increment
    55.321240 ms  wr data 48  write 'H' to row 1, column 1
    55.424480 ms  wr data 69  write 'i' to row 1, column 2

)"));
}

TEST_F(OutputFlags, ReaderThatStopsEarlyCostsNoFile) {
  ScriptedRun{[](Bench& bench) { bench.initialise().text(std::string(3000, 'x')); }}.write(
      workspace, {{"--vcd", "in.vcd"}});
  Invocation piped = workspace.invocation({"check", "in.vcd", "--log", "--json", "r.json"});
  piped.words.insert(piped.words.begin(),
                     {"bash", "-o", "pipefail", "-c", R"("$0" "$@" | head -1)"});
  EXPECT_EQ(run_process(piped).status, 0);
  EXPECT_THAT(names(), testing::ElementsAre("in.gtkw", "in.vcd", "r.json"));
}

TEST_F(OutputFlags, PipeGetsNoColourAndTheCLocaleOnlyAscii) {
  EXPECT_THAT(check({}).out, testing::AllOf(HasSubstr("‾"), Not(HasSubstr("\x1b"))));
  EXPECT_THAT(check({}, {{"LC_ALL", "C"}, {"LANG", "en_GB.UTF-8"}}).out,
              testing::Each(testing::AllOf(testing::Gt(0), testing::Lt(0x7F))));
}

TEST_F(OutputFlags, GithubActionsGetsAnnotationsAndAnAppendedSummary) {
  const std::string summary = workspace.write("summary.md", "earlier\n");
  EXPECT_THAT(check({}, {{"GITHUB_STEP_SUMMARY", summary}}).out, Not(HasSubstr("::error")));
  EXPECT_THAT(check({}, {{"GITHUB_ACTIONS", "true"}, {"GITHUB_STEP_SUMMARY", summary}}).out,
              HasSubstr("\n::error file=in.vcd,title=lcdsim data-setup::"));
  EXPECT_THAT(workspace.read("summary.md"),
              testing::StartsWith("earlier\n### FAIL: in.vcd on WC1602A"));
}

TEST(Console, TerminalGetsColourUnlessNoColorIsSet) {
  std::FILE* const terminal = fdopen(posix_openpt(O_RDWR | O_NOCTTY), "w");
  if (terminal == nullptr) GTEST_SKIP() << "no pseudo-terminals here";
  setenv("TERM", "xterm", 1);
  setenv("NO_COLOR", "", 1);
  EXPECT_TRUE(Console(terminal).style().colour);
  setenv("NO_COLOR", "1", 1);
  EXPECT_FALSE(Console(terminal).style().colour);
  std::fclose(terminal);
}

TEST(ExplainCommand, ShowsARuleAndNamesTheNearestToAMisspeltOne) {
  const Workspace workspace;
  const Completion shown = workspace.lcdsim({"explain", "e-high", "--module", "wc0802c"});
  EXPECT_EQ(shown.status, 0);
  EXPECT_THAT(shown.out, HasSubstr("230 ns  datasheet tw  WC0802C\n"));
  const Completion misspelt = workspace.lcdsim({"explain", "data-stup"});
  EXPECT_EQ(misspelt.status, 2);
  EXPECT_THAT(misspelt.err, HasSubstr("did you mean 'data-setup'"));
}

}  // namespace
}  // namespace lcdsim::test
