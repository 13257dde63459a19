// What is left of Verilog text once its translate_off regions are gone.
#include "sim/hdl/verilog/comments.h"

#include <fmt/core.h>
#include <gtest/gtest.h>

#include "sim/hdl/verilog/token.h"

namespace lcdsim::test {
namespace {

/// Each token that stays, with its line.
std::string kept(const std::string& text) {
  std::string result;
  for (const Token& token : tokenize(without_comments(without_translate_off(text)))) {
    result += token.text + '@' + std::to_string(token.line) + ' ';
  }
  return result;
}

TEST(TranslateOff, EverySpellingHidesItsRegionAndLinesKeepTheirNumbers) {
  for (const std::string tool : {"synthesis", "synopsys", "pragma", "altera", "XILINX"}) {
    EXPECT_EQ(kept(fmt::format("a //{0} translate_off\nb\n// {0} translate_on\nc", tool)),
              "a@1 c@4 ");
    EXPECT_EQ(kept(fmt::format("a /* {0} translate_off */ b /*{0} translate_on*/ c", tool)),
              "a@1 c@1 ");
  }
  EXPECT_EQ(kept("a\n// pragma synthesis_off\nb"), "a@1 ");
}

TEST(TranslateOff, AMentionIsNoPragma) {
  EXPECT_EQ(kept("// no synthesis translate_off here\na"), "a@2 ");
  EXPECT_EQ(kept("\"// synthesis translate_off\" a"), "\"// synthesis translate_off\"@1 a@1 ");
}

TEST(TranslateOff, ConditionalsStillPairUp) {
  EXPECT_EQ(kept("`ifdef A\n// synopsys translate_off\nb `endif\n// synopsys translate_on\nc"),
            "`ifdef@1 A@1 `endif@3 c@5 ");
}

}  // namespace
}  // namespace lcdsim::test
