#include "sim/commands/command_line.h"

#include <gmock/gmock.h>

#include "sim/commands/commands.h"
#include "sim/commands/spec_flags.h"
#include "tests/support/workspace.h"

namespace lcdsim::test {
namespace {

using Words = std::vector<std::string>;

/// The operands, and then the flags in the order of their names.
Words words_of(const Arguments& arguments) {
  Words words = arguments.operands;
  for (const auto& [flag, values] : arguments.flags) {
    if (flag == "--project") continue;
    for (const std::string& value : values) words.insert(words.end(), {flag, value});
  }
  return words;
}

/// The real commands, which only keep their arguments here.
struct CommandLine : testing::Test, Workspace {
  Arguments got;
  std::string error;

  bool parse(const Words& words) {
    std::vector<Command> commands = all_commands();
    for (Command& command : commands) {
      command.run = [&](const Arguments& arguments) {
        spec_from(got = arguments);
        return ExitCode::Pass;
      };
    }
    std::vector<const char*> argv = {"lcdsim"};
    for (const std::string& word : words) argv.push_back(word.c_str());
    const std::filesystem::path before = std::filesystem::current_path();
    std::filesystem::current_path(path());
    testing::internal::CaptureStderr();
    const ExitCode code = dispatch(commands, static_cast<int>(argv.size()), argv.data());
    error = testing::internal::GetCapturedStderr();
    std::filesystem::current_path(before);
    return code == ExitCode::Pass;
  }

  std::string refusal(const Words& words) { return parse(words) ? "it was taken" : error; }
};

TEST_F(CommandLine, TakesFlagsAndFilesInAnyOrderAndValuesAsTheyAre) {
  ASSERT_TRUE(parse({"run", "a.v", "-GN=3", "--expect", "", "check", "--expect", "[a,b]", "-D", "X",
                     "--vdd=5", "--expect", "-- hi --", "--expect=", "c.v"}))
      << error;
  EXPECT_EQ(got.operands, (Words{"a.v", "check", "c.v"}));
  EXPECT_EQ(got.values("--expect"), (Words{"", "[a,b]", "-- hi --", ""}));
  EXPECT_EQ(got.values("-G"), Words{"N=3"});
}

TEST_F(CommandLine, NamesWhatIsWrongAndTheWayOut) {
  using testing::HasSubstr;
  EXPECT_THAT(refusal({"rnu"}), HasSubstr("did you mean 'run'?"));
  EXPECT_THAT(refusal({"run", "--clok", "5MHz"}), HasSubstr("did you mean '--clock'?"));
  EXPECT_THAT(refusal({"run", "--vdd"}), HasSubstr("--vdd"));
  EXPECT_THAT(refusal({"check", "a", "b"}), HasSubstr("does not expect 'b'"));
  EXPECT_THAT(refusal({"run", "--module", "\x1b[2J"}), HasSubstr("no module '\\x1b[2J'"));
  EXPECT_THAT(refusal({"run", "--bus", "9bit"}), HasSubstr("--bus: '9bit' is not a bus"));
  EXPECT_THAT(refusal({"run", "--delay", "q=1ns"}), HasSubstr("ROLE=TIME"));
  EXPECT_THAT(refusal({"run", "--waive", "bussy"}), HasSubstr("did you mean 'busy'?"));
  EXPECT_THAT(refusal({}), HasSubstr("Usage"));
}

TEST_F(CommandLine, HasAVersionAndHelpWithExamples) {
  EXPECT_THAT(lcdsim({"--version"}).out,
              testing::MatchesRegex("lcdsim [0-9]+\\.[0-9]+\\.[0-9]+\n"));
  for (const Command& command : all_commands()) {
    const Completion help = lcdsim({command.name, "--help"});
    EXPECT_EQ(help.status, 0);
    EXPECT_THAT(help.out, testing::HasSubstr("Examples:\n  lcdsim " + command.name));
  }
}

using ProjectFile = CommandLine;

/// A project file of format 1. Later releases must go on reading it.
constexpr const char* kProject = R"(format = 1
files = ["rtl/*.v"]
clock = "50MHz"
vdd = 3.3
module = "WH1602B"
i2c-address = 0x3D
expect = ["one", "two"]
pin = { e = "en", rs = "sel" }
I = "include"
sample-rate = "24MHz"

[[waive]]
rule = "power-on"
reason = "the FPGA loads for 200 ms: see its guide"
to = "20ms"

[run]
json = "out/run.json"
)";

TEST_F(ProjectFile, HoldsAnyFlagWithPathsFromItsOwnFolder) {
  write("p [1]/rtl/b.v", "");
  write("p [1]/rtl/a.v", "");
  write("p [1]/my.toml", kProject);
  ASSERT_TRUE(parse({"run", "--project", "p [1]/my.toml"})) << error;
  EXPECT_EQ(words_of(got), (Words{"p [1]/rtl/a.v",
                                  "p [1]/rtl/b.v",
                                  "--clock",
                                  "50MHz",
                                  "--expect",
                                  "one",
                                  "--expect",
                                  "two",
                                  "--i2c-address",
                                  "0x3D",
                                  "--json",
                                  "p [1]/out/run.json",
                                  "--module",
                                  "WH1602B",
                                  "--pin",
                                  "e=en",
                                  "--pin",
                                  "rs=sel",
                                  "--vdd",
                                  "3.3",
                                  "--waive",
                                  "power-on@..20ms:the FPGA loads for 200 ms: see its guide",
                                  "-I",
                                  "p [1]/include"}));
}

TEST_F(ProjectFile, YieldsToTheCommandLineButWaiversAndOtherPinsAdd) {
  write("lcdsim.toml", kProject);
  ASSERT_TRUE(parse(
      {"run", "x.v", "--expect", "mine", "--vdd", "5", "--pin", "e=strobe", "--waive", "busy"}))
      << error;
  EXPECT_EQ(got.operands, Words{"x.v"});
  EXPECT_EQ(got.values("--expect"), Words{"mine"});
  EXPECT_EQ(got.value("--vdd"), "5");
  EXPECT_EQ(got.values("--pin"), (Words{"rs=sel", "e=strobe"}));
  EXPECT_EQ(got.values("--waive").size(), 2);
}

TEST_F(ProjectFile, GivesEachCommandItsOwnAndTheDemoNothing) {
  write("lcdsim.toml", kProject);
  ASSERT_TRUE(parse({"check", "x.vcd"})) << error;
  EXPECT_TRUE(got.has("--sample-rate"));
  EXPECT_FALSE(got.has("--json") || got.has("--clock"));
  ASSERT_TRUE(parse({"demo"})) << error;
  EXPECT_THAT(words_of(got), testing::IsEmpty());
  ASSERT_TRUE(parse({"run", "--project", "none"}));
  EXPECT_THAT(words_of(got), testing::IsEmpty());
}

TEST_F(ProjectFile, WithAMistakeIsRefusedAtItsLine) {
  for (const auto& [text, message] : std::initializer_list<std::pair<const char*, const char*>>{
           {"\nclok = '5MHz'", "lcdsim.toml:2: unknown key 'clok'; did you mean 'clock'?"},
           {"\nclock = 50MHz", "lcdsim.toml:2:"},
           {"\nvdd = 'high'", "lcdsim.toml:2: --vdd: 'high' is not a voltage"},
           {"vdd = [3, 5]", "takes one value"},
           {"files = ['*.vhd']", "lcdsim.toml:1: no file matches '*.vhd'"},
           {"[[waive]]\nrule = 'busy'", "needs rule = \"...\" and reason"},
           {"[[waive]]\nrule = 'bsy'\nreason = 'x'", "did you mean 'busy'?"},
           {"[run]\nsample-rate = '1MHz'", "lcdsim.toml:2: unknown key"}}) {
    write("lcdsim.toml", text);
    EXPECT_THAT(refusal({"run"}), testing::HasSubstr(message));
  }
}

}  // namespace
}  // namespace lcdsim::test
