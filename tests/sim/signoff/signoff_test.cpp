#include <gmock/gmock.h>

#include <csignal>
#include <nlohmann/json.hpp>
#include <set>

#include "tests/support/workspace.h"

namespace lcdsim::test {
namespace {

using nlohmann::json;
using testing::ElementsAre;
using testing::HasSubstr;

/// A 4-bit driver for a 1 MHz clock, so that every time is a count of microseconds. RS and DB are
/// set 2 us before E rises, E is high for 3 us, and nothing moves for 1 us or more after it falls.
constexpr const char* kDriver = R"(
module driver #(parameter Wait = 70, Resync = 1, Forgets = 0) (
    input clk, input rst, output reg lcd_e, output reg lcd_rs, output reg [3:0] lcd_d);
  localparam [63:0] Nibbles = 64'h3332_280C_0106_4869;
  reg [15:0] timer;
  reg [4:0] step;
  reg [1:0] phase, high;
  always @(posedge clk)
    if (rst) begin
      {timer, phase, lcd_e, lcd_rs, lcd_d} <= {16'd50000, 8'd0};
      step <= Resync ? 0 : 3;
      if (!Forgets) high <= 0;
    end else if (timer != 0) timer <= timer - 1;
    else if (step != 16) case (phase)
      0: {lcd_rs, lcd_d, timer, phase} <= {step >= 12, Nibbles[60 - 4 * step +: 4], 16'd1, 2'd1};
      1: {lcd_e, phase} <= 3'b110;
      default: if (high < 2) high <= high + 1; else begin
        {lcd_e, phase, high, step} <= {5'd0, step + 5'd1};
        timer <= step < 4 || step == 9 ? 5000 : step[0] ? Wait - 6 : 0;
      end
    endcase
endmodule
)";

struct SignOff : testing::Test, Workspace {
  SignOff() { write("driver.v", kDriver); }

  json report;
  std::string text;

  int sign(std::vector<std::string> flags, const std::string& seeds = "0") {
    flags.insert(flags.begin(),
                 {"signoff", "driver.v", "--clock", "1MHz", "--seeds", seeds, "--json", "r.json"});
    const Completion done = lcdsim(flags);
    text = done.out + done.err;
    if (done.status != 2) report = json::parse(read("r.json"));
    return done.status;
  }

  std::vector<json> rows(const std::string& key, const std::string& value) {
    std::vector<json> found;
    for (const json& row : report["signoff"]["rows"]) {
      if (row[key] == value) found.push_back(row);
    }
    return found;
  }

  std::vector<std::string> failing() {
    std::vector<std::string> conditions;
    for (const json& row : rows("result", "fail")) conditions.push_back(row["condition"]);
    return conditions;
  }

  /// Runs a row's command as a user would paste it.
  int repeat(const json& row) {
    Invocation shell = invocation({});
    shell.words = {"bash", write("again.sh", row["command"])};
    shell.environment["PATH"] = program().parent_path().string() + ":" + std::getenv("PATH");
    return run_process(shell).status;
  }
};

TEST_F(SignOff, PassesASoundDriverAndSaysWhatItNeverExercised) {
  EXPECT_EQ(sign({"--junit", "r.xml", "--html", "r.html", "--png", "r.png"}, "3"), 0) << text;
  EXPECT_EQ(rows("result", "pass").size(), 3 + 4 + 3 + 1);
  EXPECT_EQ(report["screen"][0], "Hi              ");
  const json coverage = report["signoff"]["coverage"];
  EXPECT_THAT(coverage["modes"]["exercised"], ElementsAre("4-bit", "two-lines"));
  EXPECT_THAT(coverage["instructions"]["never"], testing::Contains("return-home"));
  EXPECT_THAT(coverage["rules"]["never"], testing::Contains("busy-guard"));
  for (const std::string& output : {text, read("r.xml"), read("r.html")})
    EXPECT_THAT(output, HasSubstr("between two nibbles"));
  EXPECT_THAT(read("r.png"), testing::StartsWith("\x89PNG"));
}

TEST_F(SignOff, FailsAWaitWithNoMarginAtTheSlowOscillatorAndPrintsTheCommand) {
  EXPECT_EQ(sign({"-G", "Wait=50"}), 1);
  ASSERT_THAT(failing(), ElementsAre("5 V, 190 kHz (assumed)"));
  const json row = rows("result", "fail")[0];
  EXPECT_EQ(row["detail"], "busy");
  EXPECT_THAT(text, HasSubstr(row["command"].get<std::string>()));
  EXPECT_EQ(repeat(row), 1);
}

TEST_F(SignOff, FindsTheHighestClockAtTheNominalAndAtTheWorstCorner) {
  sign({});
  // 70 clocks must last 43 us, or 61.105 us at 190 kHz.
  const std::vector<json> found = rows("check", "clock range");
  ASSERT_EQ(found.size(), 2);
  EXPECT_EQ(found[0]["highest_clock_hz"], 1'627'000);
  EXPECT_EQ(found[1]["highest_clock_hz"], 1'145'000);
  EXPECT_EQ(found[1]["detail"], "passes at 1.145 MHz; breaks busy at 1.146 MHz");
  EXPECT_EQ(repeat(found[1]), 0);
}

TEST_F(SignOff, FailsAWarmStartThatTheInitialisationDoesNotRecover) {
  EXPECT_EQ(sign({"-G", "Resync=0"}), 1);
  EXPECT_THAT(failing(), testing::Contains("in 4-bit mode"));
  EXPECT_THAT(failing(), testing::Not(testing::Contains("in 8-bit mode")));
  EXPECT_EQ(repeat(rows("result", "fail").at(0)), 1);
}

TEST_F(SignOff, GivesTheSeedOfACounterThatTheResetForgets) {
  // On this module a whole pulse is just long enough, and one that starts part-way is not.
  write("slow.toml", "like = 'WC1602A'\n[bus.5V]\ne-high = '3us'");
  EXPECT_EQ(sign({"-G", "Forgets=1", "--module", "slow.toml"}, "6"), 1);
  ASSERT_THAT(failing(), testing::Each(testing::StartsWith("seed ")));
  EXPECT_EQ(rows("result", "fail").at(0)["detail"], "e-high");
  EXPECT_EQ(repeat(rows("result", "fail").at(0)), 1);
}

TEST_F(SignOff, SaysWhichModulesTheDesignCanDrive) {
  // 55 us suits 37 us at 190 kHz, and 18.5 us at 380 kHz, but not 43 us at 190 kHz.
  EXPECT_EQ(sign({"-G", "Wait=55", "--module", "ALL"}), 1);
  EXPECT_EQ(report["signoff"]["modules"], (json{{"WC0802C", false},
                                                {"WC0802D", false},
                                                {"WC1602A", false},
                                                {"WC4004A", false},
                                                {"WH1602B", true},
                                                {"HD44780-16x2", true},
                                                {"HD44780-16x4", true},
                                                {"HD44780-20x2", true},
                                                {"HD44780-20x4", true},
                                                {"HD44780-40x2", true},
                                                {"HD44780-16x1", false},
                                                {"AiP31068-16x2", false},
                                                {"ST7032-16x2", false},
                                                {"ST7032-8x2", false}}));
  EXPECT_EQ(rows("module", "WH1602B").size(), 6);
  EXPECT_EQ(rows("module", "WC4004A").at(0)["detail"], "the design has no second enable");
}

TEST_F(SignOff, ReportsTheSkewThatEachPairBearsAndARunAtItAgrees) {
  sign({"--sdc", "lcd.sdc", "--shard", "1/50"});
  const json db = report["signoff"]["skews"].at(1);
  EXPECT_EQ(db,
            (json{{"pin", "DB"}, {"strobe", "E"}, {"early_ps", 990'000}, {"late_ps", 4'920'000}}));
  EXPECT_THAT(read("lcd.sdc"), HasSubstr("set_max_delay 1960.000 -to [get_ports {lcd_rs}]"));
  EXPECT_THAT(read("lcd.sdc"), HasSubstr("set_max_delay 990.000 -to [get_ports {lcd_e}]"));
  for (const auto& [delay, status] :
       {std::pair{"e=990ns", 0}, {"e=990.001ns", 1}, {"rs=1960ns", 0}, {"rs=1960.001ns", 1}}) {
    EXPECT_EQ(lcdsim({"run", "driver.v", "--clock", "1MHz", "--delay", delay}).status, status)
        << delay;
  }
}

/// One cell, and the driver's ports with that cell before each output.
constexpr const char* kCellLibrary = R"(library(cells) {
  time_unit : "1ns";
  input_threshold_pct_rise : 50; input_threshold_pct_fall : 50;
  output_threshold_pct_rise : 50; output_threshold_pct_fall : 50;
  slew_lower_threshold_pct_rise : 20; slew_lower_threshold_pct_fall : 20;
  slew_upper_threshold_pct_rise : 80; slew_upper_threshold_pct_fall : 80;
  delay_model : table_lookup;
  cell(PAD) {
    pin(A) { direction : input; }
    pin(Y) { direction : output; function : "A";
      timing() { related_pin : "A";
        cell_rise(scalar) { values("1000"); } cell_fall(scalar) { values("1000"); }
        rise_transition(scalar) { values("1"); } fall_transition(scalar) { values("1"); } } } } })";
constexpr const char* kNetlist = R"(module driver(clk, lcd_e, lcd_rs, lcd_d);
  input clk; output lcd_e; output lcd_rs; output [3:0] lcd_d;
  PAD e(.A(clk), .Y(lcd_e)); PAD rs(.A(clk), .Y(lcd_rs));
  PAD d0(.A(clk), .Y(lcd_d[0])); PAD d1(.A(clk), .Y(lcd_d[1]));
  PAD d2(.A(clk), .Y(lcd_d[2])); PAD d3(.A(clk), .Y(lcd_d[3]));
endmodule
)";

TEST_F(SignOff, WritesConstraintsThatOpenStaHoldsANetlistTo) {
  if (!find_program("sta")) GTEST_SKIP() << "OpenSTA is not installed";
  ASSERT_EQ(sign({"--sdc", "lcd.sdc", "--shard", "1/50"}), 0) << text;
  write("cells.lib", kCellLibrary);
  write("netlist.v", kNetlist);
  write("check.tcl",
        "read_liberty cells.lib\nread_verilog netlist.v\nlink_design driver\nread_sdc lcd.sdc\n"
        "report_checks -format end -group_count 10\nexit\n");
  const Completion done = Process({{"sta", "-no_init", "-no_splash", "check.tcl"}, path()})
                              .wait(std::chrono::minutes(1));
  EXPECT_THAT(done.out + done.err, testing::Not(testing::ContainsRegex("Warning|Error")));
  // Each output takes 1000 ns: too long for E alone.
  for (const char* line : {R"(lcd_e [ a-z()0-9.-]* 990\.00 [ a-z()0-9.-]*VIOLATED)",
                           R"(lcd_rs [ a-z()0-9.-]* 1960\.00 [ a-z()0-9.-]*MET)",
                           R"(lcd_d\[3\] [ a-z()0-9.-]* 4920\.00 [ a-z()0-9.-]*MET)"}) {
    EXPECT_THAT(done.out, testing::ContainsRegex(line));
  }
}

TEST_F(SignOff, RefusesConstraintsForAPinThatIsNoPort) {
  EXPECT_EQ(sign({"--sdc", "lcd.sdc", "--pin", "e=driver.lcd_e"}), 2);
  EXPECT_THAT(text, HasSubstr("'driver.lcd_e' is a path"));
}

TEST_F(SignOff, ShardsHoldEveryRowOnce) {
  sign({}, "2");
  const std::multiset<json> whole(report["signoff"]["rows"].begin(),
                                  report["signoff"]["rows"].end());
  std::multiset<json> shared;
  for (const char* shard : {"1/3", "2/3", "3/3"}) {
    EXPECT_EQ(sign({"--shard", shard}, "2"), 0);
    shared.insert(report["signoff"]["rows"].begin(), report["signoff"]["rows"].end());
  }
  EXPECT_EQ(shared, whole);
  for (const char* bad : {"0/3", "4/3", "3", "a/b"}) EXPECT_EQ(sign({"--shard", bad}), 2) << bad;
}

TEST_F(SignOff, FailsInEveryShardWhatRunFails) {
  const std::vector<std::vector<std::string>> mistakes = {
      {"--expect", "Ho"}, {"--strict", "--waive", "busy"}, {"--strict", "-G", "Wait=50"}};
  for (std::vector<std::string> flags : mistakes) {
    flags.insert(flags.end(), {"--shard", "50/50"});
    EXPECT_EQ(sign(flags), 1) << text;
    ASSERT_THAT(failing(), ElementsAre("5 V, 270 kHz"));
    EXPECT_EQ(repeat(rows("result", "fail")[0]), 1);
  }
  EXPECT_EQ(sign({"--for", "52ms", "--shard", "50/50"}), 3) << text;
}

TEST_F(SignOff, ShowsTheWarningsOfTheNominalRun) {
  EXPECT_EQ(sign({"--waive", "busy", "--shard", "1/50"}), 0);
  EXPECT_THAT(text, HasSubstr("warning[unused-waiver]"));
  EXPECT_EQ(rows("result", "pass").at(0)["warnings"].at(0)["rule"], "unused-waiver");
}

TEST_F(SignOff, AStrictWarmStartHasNoUseForThePowerOnTimeOrItsWaiver) {
  EXPECT_EQ(sign({"--strict", "--power-on", "25ms", "--waive", "power-on", "--shard", "4/50"}), 0)
      << text;
  EXPECT_EQ(rows("result", "pass").at(0)["check"], "warm start");
}

/// At 100 kHz it writes "Hi0", a byte every 2.56 ms, and reads the busy flag once, 50 us after
/// each. Its inputs make it do otherwise. Every run of it adds a line to the file `runs`.
constexpr const char* kWriter = R"(
module driver(input clk, hasty, keeps, loops, redraws, counts, dark,
              output reg lcd_rs = 0, lcd_rw = 0, lcd_e = 0, inout [7:0] lcd_db);
  reg [31:0] count = 0;
  reg late = 0;
  reg [7:0] db = 0;
  integer runs;
  initial begin runs = $fopen("runs", "a"); $fwrite(runs, "\n"); $fclose(runs); end
  wire [7:0] tick = count[7:0];
  wire [23:0] slot = count[31:8];
  wire [8:0] word = slot == 20 ? 9'h38 : slot == 21 ? (dark ? 9'h08 : 9'h0C) :
                    slot == 22 ? (keeps ? 9'h06 : 9'h01) : slot == 23 ? 9'h06 :
                    slot[1:0] == 0 ? (redraws ? 9'h01 : 9'h80) : slot[1:0] == 1 ? 9'h148 :
                    slot[1:0] == 2 ? (hasty && late ? 9'h13F : 9'h169) :
                    9'h130 + (counts ? count[16:14] + !late : 0);
  assign lcd_db = lcd_rw ? 8'hzz : db;
  always @(posedge clk) if (loops || slot != 28) begin
    count <= count + 1;
    if (tick == 0 && slot >= 20) {lcd_rs, db} <= word;
    lcd_e <= slot >= 20 && (tick == 1 || tick == 7);
    if (tick == 4) {lcd_rs, lcd_rw} <= 2'b01;
    if (tick == 8) late <= lcd_db[7];
    if (tick == 10) lcd_rw <= 0;
  end
endmodule
)";

struct SignOffScreens : SignOff {
  SignOffScreens() { write("driver.v", kWriter); }

  static std::vector<std::string> flags_for(const std::set<std::string>& ways,
                                            const std::string& shard) {
    std::vector<std::string> flags = {"signoff", "driver.v", "--clock", "100kHz",  "--shard",
                                      shard,     "--json",   "r.json",  "--junit", "r.xml"};
    for (const std::string input : {"hasty", "keeps", "loops", "redraws", "counts", "dark"}) {
      flags.insert(flags.end(), {"--drive", input + (ways.count(input) != 0 ? "=1" : "=0")});
    }
    return flags;
  }

  /// The nth row alone: the second is the slow corner, and the fourth a warm start.
  int sign_row(int row, const std::set<std::string>& ways,
               const std::vector<std::string>& more = {}) {
    std::vector<std::string> flags = flags_for(ways, std::to_string(row) + "/50");
    flags.insert(flags.end(), more.begin(), more.end());
    const Completion done = lcdsim(flags);
    text = done.out + done.err;
    report = json::parse(read("r.json"));
    return done.status;
  }
};

TEST_F(SignOffScreens, FailsACornerThatLosesALetterHoweverTheDesignEnds) {
  const std::vector<std::set<std::string>> endings = {
      {}, {"loops"}, {"loops", "redraws"}, {"loops", "counts"}};
  for (std::set<std::string> ways : endings) {
    SCOPED_TRACE(testing::PrintToString(ways));
    EXPECT_EQ(sign_row(2, ways), 0) << text;
    ways.insert("hasty");
    ASSERT_EQ(sign_row(2, ways), 1) << text;
    EXPECT_EQ(rows("result", "fail").at(0)["detail"], "expect");
    EXPECT_THAT(text, HasSubstr("row 1 shows 'H?"));
    EXPECT_EQ(repeat(rows("result", "fail").at(0)), 1);
  }
  EXPECT_EQ(sign_row(2, {"loops", "hasty"}, {"--for", "100ms"}), 1) << text;
}

TEST_F(SignOffScreens, FailsAWarmStartThatLeavesTheOldText) {
  EXPECT_EQ(sign_row(4, {}), 0) << text;
  EXPECT_EQ(sign_row(4, {"keeps"}), 1) << text;
  EXPECT_THAT(failing(), ElementsAre("in 8-bit mode"));
}

TEST_F(SignOffScreens, FailsABlankScreenThatEveryRowWouldAgreeOn) {
  EXPECT_EQ(sign_row(4, {"dark"}), 1) << text;
  EXPECT_EQ(rows("result", "fail").at(0)["detail"], "blank");
}

TEST_F(SignOffScreens, IsAnErrorInItsReportsWhenItIsInterrupted) {
  // In the nominal run, and among the rows.
  for (const auto& [flag, value, runs] :
       {std::tuple("--for", "1000000s", 1U), {"--seeds", "10000", 12U}}) {
    write("runs", "");
    std::vector<std::string> flags = flags_for({"loops"}, "1/1");
    flags.insert(flags.end(), {flag, value});
    Process process(invocation(flags));
    ASSERT_TRUE(comes_true([&, enough = runs] { return read("runs").size() >= enough; }));
    process.signal(SIGTERM);
    EXPECT_EQ(process.wait(std::chrono::minutes(1)).status, 3) << flag;
    report = json::parse(read("r.json"));
    EXPECT_EQ(report["verdict"], "undecided");
    EXPECT_EQ(report["interrupted"], true);
    EXPECT_THAT(read("r.xml"), HasSubstr("errors=\"1\""));
  }
}

TEST_F(SignOff, CannotRunWhatRunCannot) {
  EXPECT_EQ(sign({"--sdc", "driver.v"}), 2);
  EXPECT_EQ(read("driver.v"), kDriver);
  write("driver.v", "module broken(;");
  EXPECT_EQ(sign({}), 2);
  EXPECT_THAT(text, HasSubstr("driver.v:1"));
}

}  // namespace
}  // namespace lcdsim::test
