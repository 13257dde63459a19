// After an error, an interrupt or a kill, no report is left saying pass.
#include <gmock/gmock.h>
#include <sys/stat.h>

#include <csignal>
#include <nlohmann/json.hpp>

#include "sim/output/console.h"
#include "tests/sim/output/scripted_run.h"

namespace lcdsim::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

/// A workspace with the reports of a check that passed.
struct NoVerdictReports : testing::Test, Workspace {
  using Words = std::vector<std::string>;

  NoVerdictReports() {
    ScriptedRun{[](Bench& bench) { bench.initialise().text("Hi"); }}.write(*this,
                                                                           {{"--vcd", "in.vcd"}});
    mkfifo(path("pipe").c_str(), 0600);
    pass();
  }

  static Words with_reports(Words words) {
    words.insert(words.begin() + 1, {"--json", "r.json", "--junit=r.xml", "--html", "page"});
    return words;
  }

  void pass() const { ASSERT_EQ(lcdsim(with_reports({"check", "in.vcd"})).status, 0); }

  std::string verdict() const { return nlohmann::json::parse(read("r.json"))["verdict"]; }

  void expect_reports(const std::string& expected_verdict, const std::string& why) const {
    EXPECT_EQ(verdict(), expected_verdict);
    EXPECT_THAT(read("r.json"), HasSubstr(why));
    EXPECT_THAT(read("r.xml"), AllOf(HasSubstr("errors=\"1\""), HasSubstr(why)));
    EXPECT_THAT(read("page"), AllOf(HasSubstr(why), Not(HasSubstr("PASS"))));
  }

  int drafts() const {
    int count = 0;
    for (const auto& entry : std::filesystem::directory_iterator(path())) {
      if (starts_with(entry.path().filename().native(), ".lcdsim-")) ++count;
    }
    return count;
  }
};

TEST_F(NoVerdictReports, SayWhyAfterEachKindOfError) {
  write("broken.v", "module broken(;");
  const std::vector<std::pair<Words, std::string>> errors = {
      {{"check", "missing.vcd"}, "missing.vcd"},
      {{"check", "in.vcd", "--vdd", "high"}, "not a voltage"},
      {{"check", "in.vcd", "--strikt"}, "has no flag"},
      {{"check", "in.vcd", "--vdd"}, "--vdd"},
      {{"check", "in.vcd", "--png", "missing/r.png"}, "cannot write"},
      {{"check", "in.vcd", "--project", "missing.toml"}, "missing.toml"},
      {{"chek", "in.vcd"}, "no command"},
      {{"demo", "--fault", "e-edge"}, "edge rate"},
      {{"signoff", "broken.v", "--clock", "1MHz"}, "broken.v:1"}};
  for (const auto& [words, why] : errors) {
    SCOPED_TRACE(join(words, " "));
    pass();
    EXPECT_EQ(lcdsim(with_reports(words)).status, 2);
    expect_reports("error", why);
  }
}

TEST_F(NoVerdictReports, AreThoseThatABrokenProjectFileAsksFor) {
  for (const char* mistake : {"vdd = 5V", "vddd = 5", "vdd = [3, 5]"}) {
    write("lcdsim.toml", "");
    pass();
    write("lcdsim.toml",
          mistake + std::string("\njson = 'r.json'\n[check]\njunit = 'r.xml'\nhtml = 'page'"));
    EXPECT_EQ(lcdsim({"check", "in.vcd"}).status, 2);
    expect_reports("error", "lcdsim.toml:1");
  }
}

TEST_F(NoVerdictReports, NeverReplaceAnInput) {
  const std::string old_report = read("r.json");
  EXPECT_EQ(lcdsim({"check", "r.json", "--json", "r.json"}).status, 2);
  EXPECT_EQ(lcdsim({"check", "r.json", "--json", "./r.json", "--strikt"}).status, 2);
  EXPECT_EQ(read("r.json"), old_report);
}

TEST_F(NoVerdictReports, GiveGithubOneAnnotationAndTheUsersTextNone) {
  write("a\n::warning::b.vcd", "");
  Invocation call = invocation({"check", "a\n::warning::b.vcd"});
  call.environment["GITHUB_ACTIONS"] = "true";
  const Completion done = run_process(call);
  EXPECT_THAT(done.out, testing::MatchesRegex("::error title=lcdsim::[^\n]*empty[^\n]*\n"));
  EXPECT_THAT(done.err, Not(HasSubstr("\n::")));
  EXPECT_EQ(without_workflow_commands("a::b\n  ::error::c\n"), "a::b\n  \\u003a:error::c\n");
}

TEST_F(NoVerdictReports, SayInterruptedEvenWhileItWaitsForAPipe) {
  for (const int signal : {SIGINT, SIGTERM}) {
    pass();
    Process process(invocation(with_reports({"check", "pipe"})));
    ASSERT_TRUE(comes_true([&] { return drafts() == 3; }));
    process.signal(signal);
    EXPECT_EQ(process.wait(std::chrono::minutes(1)).status, 3);
    expect_reports("undecided", "interrupted before");
    EXPECT_EQ(drafts(), 0);
  }
}

TEST_F(NoVerdictReports, AreInPlaceBeforeAKill) {
  Process process(invocation(with_reports({"check", "pipe"})));
  ASSERT_TRUE(comes_true([&] { return drafts() == 3; }));
  process.signal(SIGKILL);
  process.wait();
  expect_reports("undecided", "has not finished");
}

}  // namespace
}  // namespace lcdsim::test
