// The `glitch` rule's view of a design's tree. Nothing is compiled.
#include "sim/hdl/glitch/glitch.h"

#include "models/base/text.h"
#include "sim/hdl/read_design.h"
#include "sim/hdl/tree/xml_reader.h"
#include "tests/sim/hdl/rig.h"

namespace lcdsim::test {
namespace {

class Glitch : public Rig {
 protected:
  /// `body` drives `e`, and stands on line 2.
  std::string found_in(const std::string& body) {
    sources.files = {
        workspace.write("top.v", "module top(input clk, rst, go, output e);\n" + body +
                                     "\nendmodule\n"
                                     "module pad(input i, output o); assign o = !i; endmodule")};
    sources.top = "top";
    const TemporaryFolder scratch;
    ReadSources reading = read_design(sources, scratch.path());
    const DesignTree tree = read_xml_tree(
        read_file(elaborate(reading.program, scratch.path(), reading.names), 1 << 20));
    return find_glitch(tree, tree.ports.back(), 0, reading.names).value_or("cannot tell");
  }
};

const std::string kOnRise = "reg on = 0; always @(posedge clk) on <= go; ";
const std::string kCounter = "reg [2:0] n = 0; always @(posedge clk) n <= rst ? 0 : n + 1; ";
const std::string kGray =
    "reg [1:0] n = 0; always @(posedge clk) if (rst) n <= 0; else if (go) n <= {n[0], !n[1]}; ";
const std::string kTimer =
    "reg [25:0] t = 0; always @(posedge clk) t <= t == 50000000 ? 0 : t + 1; ";

TEST_F(Glitch, ComesFromAClockThatIsGatedOnTheWrongEdge) {
  EXPECT_THAT(
      found_in(kOnRise + "assign e = on & clk;"),
      AllOf(HasSubstr("gated with the clock clk"), HasSubstr("top.v:2"), HasSubstr(" on changes")));
  EXPECT_THAT(found_in("reg slow = 0, on = 0; always @(posedge clk) slow <= !slow;"
                       "always @(posedge slow) on <= go; assign e = on ? slow : 0;"),
              HasSubstr("gated with the clock slow"));
  EXPECT_EQ(found_in(kOnRise + "assign e = on & !clk;"), "");
  EXPECT_EQ(found_in("reg on = 0; always @(negedge clk) on <= go; assign e = on & clk;"), "");
}

TEST_F(Glitch, ComesFromADecodeOfBitsThatChangeTogether) {
  // From 011 to 100 a counter can pass 010.
  EXPECT_THAT(found_in(kCounter + "wire low = n != 2;\npad p(low, e);"),
              AllOf(HasSubstr("bits of n "), HasSubstr("top.v:2 ")));
  EXPECT_THAT(found_in(kTimer + "assign e = t > 1000000 && t < 2000000;"), HasSubstr("bits of t "));
  EXPECT_THAT(
      found_in(kCounter +
               "reg r; assign e = r; always @* case (n) 1, 2: r = 1; default: r = 0; endcase"),
      HasSubstr("bits of n "));
  EXPECT_THAT(found_in(kCounter + "reg a = 0, b = 0; assign e = a | b;"
                                  "always @(posedge clk) begin a <= n == 1; b <= n == 2; end"),
              HasSubstr("bits of a and b "));
}

TEST_F(Glitch, DoesNotComeFromOneRegister) {
  EXPECT_EQ(found_in(kOnRise + "wire low; pad a(on, low), b(low, e);"), "");
  EXPECT_EQ(found_in(kTimer + "assign e = t[20];"), "");
  EXPECT_EQ(found_in(kCounter + "assign e = n >= 4;"), "");
  EXPECT_EQ(found_in(kOnRise + "assign e = on && !rst;"), "");
  EXPECT_EQ(found_in("assign e = clk;"), "");
}

TEST_F(Glitch, DoesNotComeFromBitsThatNeverCrossEachOther) {
  EXPECT_EQ(found_in(kGray + "assign e = n == 1;"), "") << "only a reset goes from 11 to 00";
  EXPECT_EQ(
      found_in(kOnRise + "reg was = 0; always @(posedge clk) was <= on; assign e = on & !was;"),
      "");
  EXPECT_EQ(found_in(kCounter + "reg a = 0, b = 0; assign e = a | b;"
                                "always @(posedge clk) begin a <= n == 1; b <= n == 5; end"),
            "");
  EXPECT_EQ(
      found_in(kTimer + "reg a = 0, b = 0; assign e = a & b; always @(posedge clk)"
                        " case (t) 10: a <= 1; 20: b <= 1; 3000: a <= 0; 4000: b <= 0; endcase"),
      "");
  EXPECT_EQ(found_in("reg [1:0] n = 0; always @(posedge clk) n <= n == 0 ? 1 : n == 1 ? 0 : ~n;"
                     "assign e = n == 1;"),
            "")
      << "10 and 11 are never reached";
}

TEST_F(Glitch, CannotBeToldOfLogicThatIsNotUnderstood) {
  EXPECT_EQ(found_in(kTimer + "assign e = t % 200 == 7;"), "cannot tell");
  EXPECT_EQ(found_in("reg held; always @* if (go) held = rst; assign e = held;"), "cannot tell");
}

TEST_F(Glitch, IsAnEnginesCheckOfTheBitThatDrivesE) {
  add("top.v", "module top(input clk, go, output [1:0] pins);" + kOnRise +
                   "assign pins = {on & clk, on}; endmodule");
  build();
  const auto of_bit = [&](int bit) { return design->checks({{bits("pins").port, bit, 1}}).at(0); };
  EXPECT_EQ(of_bit(0).rule, "glitch");
  EXPECT_EQ(of_bit(0).message, "");
  EXPECT_THAT(of_bit(1).message, HasSubstr("gated"));
}

}  // namespace
}  // namespace lcdsim::test
