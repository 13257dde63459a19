#include <gmock/gmock.h>

#include <fstream>

#include "models/base/text.h"
#include "tests/sim/replay/benches.h"
#include "tests/sim/replay/trace.h"

/// Recordings that were not made by these tests.
namespace lcdsim::test {
namespace {

using ::testing::ElementsAre;

using Words = std::vector<std::string>;

void run_tool(const Workspace& workspace, const Words& words) {
  const Completion run = run_process({words, workspace.path()});
  ASSERT_EQ(run.status, 0) << run.out << run.err;
}

void expect_short_pulses(const Checked& checked) {
  EXPECT_THAT(checked.screen, ElementsAre("Hi", "")) << checked.text;
  EXPECT_THAT(checked.findings, ElementsAre("error[e-high]")) << checked.text;
  EXPECT_THAT(checked.text, testing::HasSubstr("229 ns"));
}

TEST(Simulators, IcarusVerilogsVcdAndFstAreJudged) {
  const Workspace workspace;
  run_tool(workspace,
           {"iverilog", "-g2012", "-o", "bench", workspace.write("bench.sv", kVerilogBench)});
  for (const char* format : {"-vcd", "-fst"}) {
    run_tool(workspace, {"vvp", "bench", format});
    expect_short_pulses(judged(workspace, {"check", "short_pulses.dump"}));
  }
}

TEST(Simulators, GhdlsVcdAndFstAreJudged) {
  const Workspace workspace;
  run_tool(workspace, {"ghdl", "-c", workspace.write("bench.vhd", kVhdlBench), "-r", "short_pulses",
                       "--vcd=a.vcd", "--fst=a.fst"});
  for (const char* file : {"a.vcd", "a.fst"})
    expect_short_pulses(judged(workspace, {"check", file}));
}

TEST(Sigrok, ItsSessionAndItsExportsGiveOneResult) {
  Trace driver(Bus::Parallel4);
  driver.initialise().text("Hello");
  const Workspace workspace;
  workspace.write("in.vcd", driver.vcd());
  run_tool(workspace, {"sigrok-cli", "-I", "vcd:downsample=1000000", "-i", "in.vcd", "-o", "a.sr"});
  const Checked session = judged(workspace, {"check", "a.sr"});
  EXPECT_THAT(session.screen, ElementsAre("Hello", ""));
  EXPECT_EQ(session.status, 3) << session.text;
  for (const char* format : {"vcd", "csv", "csv:time=true:dedup=true:label=channel"}) {
    run_tool(workspace, {"sigrok-cli", "-i", "a.sr", "-O", format, "-o", "export"});
    EXPECT_EQ(judged(workspace, {"check", "export"}).rules, session.rules) << format;
  }
}

struct Capture {
  std::string name;
  int bytes;
  Words screen;  ///< The rows that are not blank.
};

/// From an independent decoder, which agrees with the descriptions in sigrok-dumps.
TEST(RealCaptures, ShowTheirScreensWithNoFalseError) {
  const std::vector<Capture> captures = {{"blink", 34, {"hello, world!"}},
                                         {"cursor", 36, {"hello, world!"}},
                                         {"customcharacter", 113, {"I ① Arduino! ②", "    ④"}},
                                         {"font", 622, {"��ϴ∞ΩüΣπ��千万円÷ ■", "①②③④⑤⑥⑦⑧①②③④⑤⑥⑦⑧"}},
                                         {"power", 35, {}},
                                         {"reset-init-hello", 36, {"Hello LCD", "00unter 0x0"}},
                                         {"scroll", 97, {"d!"}},
                                         {"shiftcursor", 47, {"Hello, World?"}},
                                         {"test_204",
                                          99,
                                          {"0123456789!'\"$%&/()=", "abcdefghijklmnopqrst",
                                           "uvwxyzABCDEFGHIJKLMN", "OPQRSTUVWXYZ,;.:-_+*"}},
                                         {"textdirection", 115, {"abcdefghijklyz"}}};
  for (Capture capture : captures) {
    const auto file = shared_file("data/captures/hd44780-" + capture.name + ".sr");
    if (!file) GTEST_SKIP() << "the captures of sigrok-dumps are not beside the checkout";
    const bool four_rows = capture.screen.size() == 4;
    const Checked checked =
        judged({}, {"check", *file, "--module", four_rows ? "HD44780-20x4" : "WC1602A"});
    capture.screen.resize(four_rows ? 4 : 2);
    EXPECT_EQ(checked.screen, capture.screen) << capture.name;
    EXPECT_EQ(checked.transfers, capture.bytes) << capture.name;
    Words errors;
    std::copy_if(checked.findings.begin(), checked.findings.end(), std::back_inserter(errors),
                 [](const std::string& label) { return starts_with(label, "error"); });
    EXPECT_EQ(errors, Words{}) << checked.text;
  }
}

TEST(RealWaveforms, EachListsASignalForEveryVarAndItsFstTheSame) {
  const auto folder = shared_file("data/waves");
  if (!folder) GTEST_SKIP() << "the waveforms of other simulators are not beside the checkout";
  const Workspace workspace;
  for (std::filesystem::path file : std::filesystem::directory_iterator(*folder)) {
    if (file.extension() != ".vcd") continue;
    std::ifstream text(file);
    const auto declared = std::count(std::istream_iterator<std::string>(text), {}, "$var");
    const Completion listed = workspace.lcdsim({"signals", file});
    EXPECT_EQ(listed.err, "") << file;
    EXPECT_EQ(std::count(listed.out.begin(), listed.out.end(), '\n'), declared) << file;
    if (exists(file.replace_extension(".fst"))) {
      EXPECT_EQ(workspace.lcdsim({"signals", file}).out, listed.out) << file;
    }
  }
}

}  // namespace
}  // namespace lcdsim::test
