#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "models/base/text.h"
#include "tests/support/workspace.h"

namespace lcdsim::test {
namespace {

/// Runs the example design, whose E pulse and wait after a clear are parameters.
nlohmann::json run_hello(const Workspace& workspace, int pulse_ns, int clear_us,
                         const std::vector<std::string>& more = {}) {
  std::vector<std::string> words = {"run",     source_dir() / "examples/hello/hello.sv",
                                    "--clock", "50MHz",
                                    "-G",      "PulseNs=" + std::to_string(pulse_ns),
                                    "-G",      "ClearUs=" + std::to_string(clear_us),
                                    "--json",  "-"};
  words.insert(words.end(), more.begin(), more.end());
  return nlohmann::json::parse(workspace.lcdsim(words).out);
}

TEST(AdviceOnADesign, IsInItsPortsAndClocksAndMakesTheFindingsGo) {
  const Workspace workspace;
  const nlohmann::json findings = run_hello(workspace, 100, 50)["findings"];
  ASSERT_EQ(findings.size(), 2U);
  // 230 ns less 100 is 6.5 clocks; 1530 us less the 50.2 from one fall of E to the next is 73990.
  EXPECT_EQ(findings[0]["fix"], "hold lcd_e high 7 clocks longer (50 MHz)");
  EXPECT_EQ(findings[1]["fix"],
            "a clear or home takes 1.53 ms: wait 73990 clocks longer after it (50 MHz)");
  EXPECT_EQ(run_hello(workspace, 100 + 7 * 20, 50 + (73990 * 20 + 999) / 1000)["verdict"], "pass");
}

TEST(WavesOfADesign, WindowKeepsItsClockOnlyAroundTheFirstFinding) {
  const Workspace workspace;
  const nlohmann::json report =
      run_hello(workspace, 100, 50, {"--vcd", "w.vcd", "--vcd-window", "1us"});
  EXPECT_THAT(workspace.read("w.gtkw"), testing::HasSubstr("\ndesign.hello.timer[23:0]\n"));

  std::map<std::string, int> changes;
  for (const std::string& line : split(workspace.lcdsim({"signals", "w.vcd"}).out, '\n')) {
    if (!line.empty())
      changes[line.substr(0, line.find(' '))] = std::stoi(line.substr(line.rfind(' ')));
  }
  EXPECT_NEAR(changes["design.hello.clk"], 200, 5) << "2 us of a 50 MHz clock";
  EXPECT_GE(changes["lcd.e"], 2 * report["transfers"].get<int>());
}

TEST(WavesOfADesign, ThatFindNoRoomAreAnErrorOnEitherEngine) {
  const Workspace workspace;
  for (const char* engine : {"fast", "reference"}) {
    Invocation run = workspace.invocation({"run", source_dir() / "examples/hello/hello.sv",
                                           "--clock", "50MHz", "--reset", "rst_n=low", "--engine",
                                           engine, "--for", "2ms", "--vcd", "w.vcd"});
    // A first run leaves the build in the cache. The clock alone then fills more than a megabyte.
    ASSERT_EQ(run_process(run).status, 1);
    std::filesystem::remove(workspace.path("w.vcd"));
    run.words.insert(run.words.begin(), {"bash", "-c", R"(ulimit -f 1000; exec "$0" "$@")"});
    const Completion done = Process(run).wait(std::chrono::minutes(2));
    EXPECT_EQ(done.status, 2) << engine;
    EXPECT_THAT(done.err, testing::HasSubstr("cannot keep the design's signals")) << engine;
    EXPECT_FALSE(std::filesystem::exists(workspace.path("w.vcd")));
  }
}

}  // namespace
}  // namespace lcdsim::test
