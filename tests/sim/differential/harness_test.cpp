// Both engines make the same board, and the comparison notices when they do not agree.
#include "tests/sim/differential/harness.h"

#include <gmock/gmock.h>

namespace lcdsim::test {
namespace {

// 12 MHz has a short cycle of half periods, and 33.333333 MHz has none.
constexpr std::array<std::int64_t, 3> kBoardClocks = {50'000'000, 12'000'000, 33'333'333};

TEST(Harness, VerilogHasTheSameEdgesResetsAndInputsOnBothEngines) {
  for (const std::int64_t hertz : kBoardClocks) {
    EXPECT_TRUE(agrees(compare_engines("top.v", R"(
      module top(input clk, rst_n, input [69:0] a, output reg [69:0] q, output phase,
                 inout [1:0] pad, output [1:0] heard);
        always @(posedge clk or negedge rst_n) if (!rst_n) q <= 5; else q <= q + a;
        assign {phase, heard} = {clk, pad};
        assign pad = a[0] ? q[1:0] : 2'bz;
      endmodule)",
                                       {200, 1, hertz})))
        << hertz;
  }
}

TEST(Harness, VhdlHasTheSameEdgesResetsAndInputsOnBothEngines) {
  for (const std::int64_t hertz : kBoardClocks) {
    EXPECT_TRUE(agrees(compare_engines("top.vhd", R"(
      library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;
      entity top is port (clk, rst : in std_logic; a : in unsigned(7 downto 0);
        n : in integer range -8 to 7; m : out integer range -16 to 15; phase : out std_logic;
        pad : inout std_logic_vector(1 downto 0); heard : out std_logic_vector(1 downto 0));
      end;
      architecture rtl of top is signal q : unsigned(7 downto 0); begin
        q <= x"05" when rst = '1' else q + a when rising_edge(clk);
        m <= n + 1; phase <= clk; heard <= pad;
        pad <= std_logic_vector(q(1 downto 0)) when a(0) = '1' else "ZZ";
      end;)",
                                       {200, 1, hertz})))
        << hertz;
  }
}

TEST(Harness, NamesTheFirstDifference) {
  // The two simulators' $random give other numbers.
  const Comparison comparison = compare_engines("top.v", R"(
    module top(input clk, output reg [31:0] q);
      always @(posedge clk) q <= $random;
    endmodule)");
  EXPECT_THAT(comparison.difference, testing::StartsWith("at 10 ns q is "));
  EXPECT_FALSE(agrees(comparison));
}

}  // namespace
}  // namespace lcdsim::test
