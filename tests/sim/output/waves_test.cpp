#include <gmock/gmock.h>

#include <nlohmann/json.hpp>
#include <sstream>

#include "tests/sim/output/scripted_run.h"
#include "tests/support/serial_master.h"

namespace lcdsim::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Pair;

/// Each signal's changes, by its dotted name, in the file's own ticks.
using Changes = std::map<std::string, std::vector<std::pair<std::int64_t, std::string>>>;

Changes changes_in(const std::string& vcd) {
  std::istringstream words(vcd);
  std::multimap<std::string, std::string> names;
  std::vector<std::string> scopes;
  std::string word;
  std::string code;
  while (words >> word && word != "$enddefinitions") {
    if (word == "$scope") words >> word >> scopes.emplace_back();
    if (word == "$upscope") scopes.pop_back();
    if (word == "$var" && words >> word >> word >> code >> word)
      names.emplace(code, join(scopes, ".") + "." + word);
  }
  Changes changes;
  for (std::int64_t now = 0; words >> word;) {
    if (word[0] == '#') now = std::stoll(word.substr(1));
    if (word[0] == '#' || word[0] == '$') continue;
    const bool is_scalar = std::string_view("01xz").find(word[0]) != std::string_view::npos;
    code = word.substr(1);
    const std::string value = is_scalar ? word.substr(0, 1) : code;
    if (!is_scalar) words >> code;
    for (auto [name, end] = names.equal_range(code); name != end; ++name) {
      changes[name->second].emplace_back(now, value);
    }
  }
  return changes;
}

Changes changes_of(const ScriptedRun& run) {
  const Workspace workspace;
  run.write(workspace, {{"--vcd", "w.vcd"}});
  return changes_in(workspace.read("w.vcd"));
}

constexpr std::int64_t kLateDataTick = kLateDataTime / 1ns;

TEST(Waves, DecodedSignalsChangeAsTheByteIsLatched) {
  Changes changes = changes_of({});
  EXPECT_THAT(changes["lcd.e"], Contains(Pair(kLateDataTick, "0")));
  EXPECT_THAT(changes["lcd.db"], Contains(Pair(kLateDataTick - 60, "01001000")));
  EXPECT_THAT(changes["decoded.instruction"],
              Contains(Pair(kLateDataTick, testing::StartsWith("write\\040'H'"))));
  EXPECT_THAT(changes["decoded.row1"],
              Contains(Pair(kLateDataTick, testing::StartsWith("|H\\040"))));
  EXPECT_THAT(changes["decoded.address_counter"], Contains(Pair(kLateDataTick, "0000001")));
  EXPECT_THAT(changes["decoded.busy"], Contains(Pair(30'000'000, "0")));
  EXPECT_THAT(changes["decoded.busy"], Contains(Pair(kLateDataTick + 43'000, "0")));
}

TEST(Waves, OnlyABrokenRuleHasAMarkerAndItRisesAtEachViolation) {
  Changes changes = changes_of({});
  const std::int64_t second = kLateDataTick + 103'240;
  EXPECT_THAT(changes["violations.data_setup"],
              ElementsAre(Pair(0, "0"), Pair(kLateDataTick, "1"), Pair(kLateDataTick + 100, "0"),
                          Pair(second, "1"), Pair(second + 100, "0")));
  EXPECT_EQ(changes.count("violations.e_high"), 0U);
}

TEST(Waves, NibblePhaseIsHighBetweenTheHalvesOfAByte) {
  Time first_fall{};
  const auto play = [&](Bench& bench) {
    first_fall = bench.initialise().now + 3us;
    bench.text("A");
  };
  Changes changes = changes_of({play, setup_for("WC1602A", Bus::Parallel4)});
  EXPECT_THAT(changes["decoded.nibble_phase"], Contains(Pair(first_fall / 1ns, "1")));
  EXPECT_THAT(changes["decoded.nibble_phase"].back(), Pair((first_fall + 5us) / 1ns, "0"));
  EXPECT_THAT(changes["lcd.db"].back().second, "0001");
}

TEST(Waves, ScreenTextCannotEndAValueOrBeAKeyword) {
  Changes changes = changes_of({[](Bench& bench) { bench.initialise().text("$end #1 b0 x!   "); }});
  EXPECT_EQ(changes["decoded.row1"].back().second, R"(|\044end\040#1\040b0\040x!\040\040\040|)");
}

TEST(Waves, SaveFileGroupsTheSignalsWithTheCursorOnTheFirstFinding) {
  const Workspace workspace;
  ScriptedRun().write(workspace, {{"--vcd", "w.vcd"}});
  const std::string view = workspace.read("w.gtkw");
  EXPECT_THAT(view, HasSubstr("[dumpfile] \"w.vcd\"\n"));
  EXPECT_THAT(view,
              testing::ContainsRegex("\n\\*-[0-9.]+ " + std::to_string(kLateDataTick) + "\n"));
  EXPECT_THAT(view, testing::ContainsRegex("-Broken rules\n.*violations.data_setup\n.*-Pins\n.*"
                                           "lcd.db\\[7:0\\]\n.*-Decoded\n.*decoded.row2\n"));
}

constexpr const char* kDesignTrace = R"($timescale 1ps $end
 $scope module top $end
  $var wire 1 # clk $end
  $var wire 70 $ wide [69:0] $end
  $var real 64 % level $end
  $scope module inner $end
   $var wire 1 # clock $end
  $upscope $end
 $upscope $end
$enddefinitions $end
#1000
1#
b101 $
r2.5 %
#2500
0#
)";

TEST(Waves, DesignsSignalsAreMergedAtAnyWidthAndAreUnknownAfterItsTrace) {
  const Workspace workspace;
  ScriptedRun run;
  run.design_trace = workspace.write("design.vcd", kDesignTrace);
  run.write(workspace, {{"--vcd", "w.vcd"}});
  run.write(workspace, {{"--vcd", "w.fst"}});
  EXPECT_THAT(workspace.read("w.vcd"), HasSubstr("$timescale 1ps $end"));
  std::vector<std::string> files = {workspace.read("w.vcd")};
  if (find_program("fst2vcd"))
    files.push_back(run_process({{"fst2vcd", workspace.path("w.fst")}}).out);

  for (const std::string& file : files) {
    Changes changes = changes_in(file);
    EXPECT_THAT(changes["design.top.inner.clock"],
                testing::IsSupersetOf({Pair(1000, "1"), Pair(2500, "0"), Pair(3500, "x")}));
    EXPECT_THAT(changes["design.top.wide"], Contains(Pair(1000, std::string(67, '0') + "101")));
    EXPECT_THAT(changes["design.top.level"], Contains(Pair(1000, "2.5")));
    EXPECT_THAT(changes["violations.data_setup"], Contains(Pair(kLateDataTime.count(), "1")));
    EXPECT_THAT(changes["decoded.row1"].back().second, testing::StartsWith("|Hi"));
  }
}

TEST(Waves, DesignWindowLiesAroundTheFirstFinding) {
  const Workspace workspace;
  OutputSpec spec;
  spec.wave_window = 2us;
  EXPECT_THROW(Outputs{spec}, Error);
  spec.files[Output::Waves] = workspace.path("w.vcd");
  const TimeWindow window = Outputs(spec).design_window(late_data());
  EXPECT_EQ(window.from, kLateDataTime - 2us);
  EXPECT_EQ(window.to, kLateDataTime + 2us);
}

void play_reads_and_faults(Bench& bench) {
  bench.wait(1ms).pulse(Access::WriteInstruction, 0x30);
  write_late_data(bench);
  bench.strobe = {};
  bench.read(Access::ReadStatus);
  bench.command(0x80).send(Access::ReadData).wait(10us).text("!");
}

void play_i2c(Bench& bench) {
  I2cMaster master(bench);
  bench.wait(50ms);
  master.times.data_setup = 50ns;
  master.send(0x3C, {0x00, 0x38, 0x0C}).send(0x3C, {0x40, 'H', 'i'});
}

std::vector<ScriptedRun> runs_on_every_bus() {
  LcdSetup warm = setup_for("WC1602A", Bus::Parallel4);
  warm.start = {StartState::Kind::Warm, std::nullopt, true, true};
  LcdSetup sampled = setup_for("WC0802D");
  sampled.recorded = true;
  sampled.sample_rate = Frequency::hertz(50'000'000);
  sampled.start.power_on.reset();
  const auto both = [](Bench& bench) {
    bench.enables |= mask_of(Pin::E2);
    write_late_data(bench);
  };
  const auto backpack = [](Bench& bench) {
    I2cMaster(bench).initialise_backpack().byte(true, 'A');
  };
  const auto spi = [](Bench& bench) {
    bench.set(Pin::Csb, true).set(Pin::Scl, true).wait(50ms);
    for (const int byte : {0x38, 0x0C, 0x141}) spi_write(bench.wait(10us), byte > 0xFF, byte);
    bench.wait(1ms);
  };
  return {{play_reads_and_faults},
          {play_reads_and_faults,
           setup_for("HD44780-20x4", Bus::Parallel4, 3.3, Frequency::hertz(190'000))},
          {both, setup_for("WC4004A")},
          {ScriptedRun().play, warm},
          {ScriptedRun().play, sampled},
          {play_i2c, setup_for("WH1602B", Bus::I2c)},
          {backpack, setup_for("WC1602A", Bus::Pcf8574)},
          {spi, setup_for("WH1602B", Bus::Spi)}};
}

/// A report without the names of signals, and without the rules that only a recording can break.
nlohmann::json verdict_part(const std::string& report) {
  nlohmann::json json = nlohmann::json::parse(report);
  for (const char* key : {"subject", "pins", "chosen", "notes", "findings"}) json.erase(key);
  for (const char* rule : {"read-delay", "read-data", "incomplete", "unused-output"})
    json["rules"].erase(rule);
  return json;
}

TEST(Waves, CheckReadsThemBackWithNoFlagsToTheSameResult) {
  for (const ScriptedRun& run : runs_on_every_bus()) {
    for (const std::string name : {"w.vcd", "w.fst"}) {
      SCOPED_TRACE(run.setup.corner.module.name + " " +
                   std::string(bus_name(run.setup.corner.bus)) + " " + name);
      const Workspace workspace;
      const ExitCode code = run.write(workspace, {{"--vcd", name}, {"--json", "run.json"}});
      const Completion again = workspace.lcdsim({"check", name, "--json", "-"});
      ASSERT_EQ(again.status, static_cast<int>(code)) << again.err;
      EXPECT_EQ(
          nlohmann::json::diff(verdict_part(workspace.read("run.json")), verdict_part(again.out))
              .dump(),
          "[]");
    }
  }
}

TEST(Waves, SigrokDecodesASerialBusBesideTheDesignsVectors) {
  if (!find_program("sigrok-cli")) GTEST_SKIP() << "sigrok-cli is not installed";
  const Workspace workspace;
  ScriptedRun run{play_i2c, setup_for("WH1602B", Bus::I2c)};
  run.design_trace = workspace.write("design.vcd", kDesignTrace);
  run.write(workspace, {{"--vcd", "w.vcd"}});
  const Completion decoded =
      run_process({{"sigrok-cli", "-I", "vcd:compress=100", "-i", workspace.path("w.vcd"), "-P",
                    "i2c:scl=scl:sda=sda", "-A", "i2c=data-write"}});
  std::string bytes;
  for (const std::string& line : split(trimmed(decoded.out), '\n'))
    bytes += line.substr(line.rfind(' '));
  EXPECT_EQ(bytes, " 00 38 0C 40 48 69");
}

}  // namespace
}  // namespace lcdsim::test
