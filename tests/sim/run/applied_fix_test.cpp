// The fix that a run prints, applied to the design's own counts, cures the finding.
#include <map>
#include <regex>

#include <gmock/gmock.h>

#include "tests/support/workspace.h"

namespace lcdsim::test {
namespace {

/// Each count is an input and not a parameter, so that one build serves every case.
constexpr const char* kCountingDriver = R"(
module driver(input clk, output reg lcd_e = 0, output reg lcd_rs = 0, output reg [7:0] lcd_db = 0,
              input [23:0] power, rs_lead, db_lead, high, rs_hold, db_hold, gap,
              input [23:0] first, second, clear, rest);
  reg [23:0] count = 0;
  reg [4:0] step = 0;
  reg awake = 0;
  // 3, 3, 3, 2 and then 28h 0Ch 01h 'H' 'i' 80h 'O' as nibbles.
  wire [4 * 18 - 1:0] nibbles = 72'h3332_28_0C_01_48_69_80_4F;
  wire [3:0] nibble = nibbles[4 * (17 - step) +: 4];
  wire is_data = step >= 10 && step != 14 && step != 15;
  wire [23:0] pause = step == 0 ? first : step == 1 ? second : step == 9 ? clear
                    : step > 3 && !step[0] ? gap : rest;
  wire [23:0] rise = 12, fall = rise + high;
  always @(posedge clk)
    if (!awake) begin
      awake <= count == power;
      count <= count == power ? 0 : count + 1;
    end else if (step < 18) begin
      count <= count + 1;
      if (count == rise - rs_lead) lcd_rs <= is_data;
      if (count == fall - db_lead) lcd_db <= {nibble, 4'h0};
      if (count == rise) lcd_e <= 1;
      if (count == fall) lcd_e <= 0;
      if (count == fall + rs_hold && step[0]) lcd_rs <= 0;
      if (count == fall + db_hold) lcd_db <= ~lcd_db;
      if (count == fall + pause) {step, count} <= {step + 5'd1, 24'd0};
    end
endmodule
)";

using Counts = std::map<std::string, int>;

/// In clocks of 10 ns, with room to spare.
const Counts kSound = {{"power", 3'100'000}, {"rs_lead", 10},    {"db_lead", 12},
                       {"high", 40},         {"rs_hold", 3},     {"db_hold", 3},
                       {"gap", 30},          {"first", 420'000}, {"second", 11'000},
                       {"clear", 220'000},   {"rest", 7'000}};

struct TooFew {
  std::string rule;
  std::string count;  ///< The one that the fix names.
  int clocks;
  Counts others = {};
};

class AppliedFix : public testing::Test, public Workspace {
 protected:
  /// The number of clocks in the fix of the rule's finding; 0 if it has none.
  int clocks_asked(const TooFew& fault, int more) {
    Counts counts = kSound;
    for (const auto& [name, value] : fault.others) counts[name] = value;
    counts[fault.count] = fault.clocks + more;
    std::vector<std::string> flags = {"run", "driver.v", "--clock", "100MHz", "--bus", "4bit"};
    for (const auto& [name, value] : counts) {
      flags.insert(flags.end(), {"--drive", name + "=" + std::to_string(value)});
    }
    const std::string report = lcdsim(flags).out;
    EXPECT_THAT(report, testing::HasSubstr("transfers in"));
    const std::size_t finding = report.find("[" + fault.rule + "]");
    if (finding == std::string::npos) return 0;
    const std::size_t fix = report.find("fix:", finding);
    std::smatch match;
    const std::string line = report.substr(fix, report.find('\n', fix) - fix);
    return std::regex_search(line, match, std::regex("(\\d+) clock")) ? std::stoi(match[1]) : -1;
  }
};

TEST_F(AppliedFix, CuresItsRuleAndAClockLessDoesNot) {
  write("driver.v", kCountingDriver);
  const std::vector<TooFew> faults = {
      {"power-on", "power", 1'500'000},
      {"addr-setup", "rs_lead", 1},
      {"data-setup", "db_lead", 3},
      {"e-high", "high", 15},
      {"addr-hold", "rs_hold", 0},
      {"data-hold", "db_hold", 0},
      {"e-low", "gap", 4},
      {"e-cycle", "gap", 10, {{"high", 23}}},
      {"busy", "rest", 2'000},
      {"busy", "clear", 7'000},
      {"slow-oscillator", "rest", 4'500},
      {"slow-oscillator", "clear", 160'000},
      {"reset-flow", "first", 100'000},
      {"reset-flow", "second", 7'000},
  };
  for (const TooFew& fault : faults) {
    SCOPED_TRACE(fault.rule + " by " + fault.count);
    const int clocks = clocks_asked(fault, 0);
    ASSERT_GT(clocks, 0);
    EXPECT_EQ(clocks_asked(fault, clocks - 1), 1);
    EXPECT_EQ(clocks_asked(fault, clocks), 0);
  }
}

}  // namespace
}  // namespace lcdsim::test
