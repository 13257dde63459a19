#include "tests/sim/hdl/rig.h"

namespace lcdsim::test {
namespace {

using FindingTheTop = Rig;
using SourceFiles = Rig;
using CompileErrors = Rig;

std::string as_utf16(const std::string& ascii) {
  std::string bytes = "\xFF\xFE";
  for (const char character : ascii) bytes += {character, '\0'};
  return bytes;
}

TEST_F(FindingTheTop, PassesOverTestbenchesStubsAndUnusedModules) {
  add("a_tb.v", "module tb; top dut(); missing_model lcd(); initial nonsense here; endmodule");
  add("bench.sv", "class packet; covergroup c; endgroup endclass program p; endprogram");
  add("debounce.v", "module debounce(input a, output b); assign b = a; endmodule");
  add("rom_bb.v", "module rom(q); output [3:0] q; endmodule");
  add("rom.v", "module rom(q); output [3:0] q; assign q = 9; endmodule");
  add("top.v", "module top(output [3:0] lcd_d); rom r(.q(lcd_d)); endmodule");
  EXPECT_EQ(value("lcd_d", 0ns), 9);
  EXPECT_EQ(design->top(), "top");
}

TEST_F(FindingTheTop, PassesOverABoardsTemplateThatLeavesItsLcdPinsUnused) {
  add("both.v",
      "module board(LCD_EN, LED); output LCD_EN; output LED; assign LED = 1; endmodule\n"
      "module clock(output LCD_EN); assign LCD_EN = 1; endmodule\n");
  build();
  EXPECT_EQ(design->top(), "clock");
}

TEST_F(FindingTheTop, NamesTwoCandidatesAndStops) {
  add("both.v",
      "module one(output lcd_e); assign lcd_e = 0; endmodule\n"
      "module two(output lcd_e); assign lcd_e = 1; endmodule\n");
  EXPECT_THAT(failure(), AllOf(HasSubstr("--top one"), HasSubstr("--top two")));
  sources.top = "twoo";
  EXPECT_THAT(failure(), HasSubstr("did you mean 'two'"));
}

TEST_F(FindingTheTop, RefusesAModuleWithTwoDifferentBodies) {
  add("old.v", "module top(output q); assign q = 0; endmodule");
  add("new.v", "\nmodule top(output q); assign q = 1; endmodule");
  EXPECT_THAT(failure(), AllOf(HasSubstr("old.v:1"), HasSubstr("new.v:2")));
}

TEST_F(FindingTheTop, SaysSoWhenThereIsOnlyATestbench) {
  add("tb.v", "module tb; initial $finish; endmodule");
  EXPECT_THAT(failure(), HasSubstr("no module with outputs"));
}

TEST_F(SourceFiles, AreReadAsPeopleSaveThem) {
  workspace.write("my project/Defs.VH", as_utf16("`define ONE 1 // one\r\n"));
  add("my project/$top file.v",
      "\xEF\xBB\xBF`include \".\\defs.vh\"\r\n"
      "// verilator does not know this; caf\xE9 \xD6\xD0\xCE\xC4\r\n"
      "`define TWO 2 // \x95\\\r\n"  // A Shift-JIS character that ends in a backslash.
      "module top(output [3:0] sum, output [7:0] degree);\r\n"
      "  (* keep *) wire [3:0] four; sub s(four);\r\n"
      "  assign sum = `ONE + `TWO + four + `EIGHT;\r\n"
      "  assign degree = \"\xDF\";\r\n"
      "endmodule\r\n\x1A");
  add("my project/sub.v", as_utf16("module sub(output [3:0] q);\rassign q = 4;\rendmodule"));
  add("my project/z_macros.v", "`define EIGHT 8");
  EXPECT_EQ(value("sum", 0ns), 15);
  EXPECT_EQ(value("degree", 0ns), 0xDF);
}

TEST_F(SourceFiles, MayEachBeOfAnotherStandardAndInAnyOrder) {
  add("a_top.sv", R"(
    module top import late::*; (output logic [7:0] sum);
      logic [7:0] a, b;
      bus #(8) wires();
      v2001 u(.bit(a));
      v95 v(wires.data);
      assign b = wires.data;
      always_comb sum = a + b + Offset;
    endmodule : top)");
  add("b.v", "module v2001(output reg [7:0] bit); reg do = 1; always @* bit = do; endmodule");
  add("c.v", "module v95(q); output [7:0] q; wire [7:0] signed = 2; assign q = signed; endmodule");
  add("c_if.sv", "interface bus #(W = 1); logic [W-1:0] data; endinterface");
  add("d_pkg.sv", "package late; localparam Offset = later::Four; endpackage");
  add("e_pkg.sv", "package later; localparam Four = 4; endpackage");
  EXPECT_EQ(value("sum", 0ns), 7);
}

TEST_F(SourceFiles, MayBreakRulesThatSynthesisToolsDoNotEnforce) {
  add("top.v", R"(
    `default_nettype none
    module top(input clk, output reg [3:0] count, output [3:0] copy, output reg wired,
               output [1:0] twice, again);
      wire [1:0] local_one = 1, twice = local_one + 1;
      reg [1:0] again = 3;
      reg [7:0] memory [0:255];
      integer i;
      assign wired = implicit;
      assign implicit = 1;
      always @(posedge clk) begin
        if (count == 9) count = 0; else count <= count + 1;
        for (i = 0; i < 256; i = i + 1) memory[i] <= i;
      end
      always @* copy = memory[count];
      initial begin $dumpfile("own.vcd"); $dumpvars(0, top); end
    endmodule)");
  EXPECT_EQ(value("copy", 30ns), 3);
  EXPECT_EQ(value("wired", 30ns), 1);
  EXPECT_EQ(levels("twice", 30ns) + levels("again", 30ns), "1011");
}

TEST_F(SourceFiles, ComeFromListsWithTheirFoldersMacrosAndParameters) {
  workspace.write("inc/one.vh", "`define ONE 1");
  workspace.write("lib/four.v", "module four(output [7:0] q); assign q = 4; endmodule");
  workspace.write("rtl/the top.v", R"(
    `include "one.vh"
    module top #(parameter N = 0, parameter M = 0, parameter S = "?") (output [7:0] sum, letter);
      wire [7:0] q;
      four f(q);
      assign sum = `ONE + `TWO + q + N + M;
      assign letter = S;
    endmodule)");
  workspace.write("rtl/inner.f", "\"the top.v\" // a comment\r\n-f inner.f");
  sources.lists = {workspace.write(
      "all.f", "# all\n+incdir+inc +define+TWO=2\n-y lib -GN=99 -GM=16 -F rtl/inner.f")};
  sources.parameters = {"N=4'd8", "S=\"x\""};
  EXPECT_EQ(value("sum", 0ns), 31);
  EXPECT_EQ(value("letter", 0ns), 'x');
}

TEST_F(SourceFiles, GiveTheirPortsWithTheDeclaredRanges) {
  add("top.sv", R"(
    typedef struct packed { logic [2:0] a; logic b; } pair_t;
    module top(output [11:8] high, input [0:7] up, inout \odd!name , output [1:0][3:0] grid,
               output pair_t pair, output real level, output [6:0] digits [2], input [99:0] wide,
               input a__b);
      assign high = {up[0], wide[99], a__b, 1'b1};
    endmodule)");
  build();
  std::vector<std::string> found;
  for (const Signal& port : design->ports()) {
    found.push_back(port.name + std::to_string(port.msb) + ":" + std::to_string(port.lsb));
  }
  EXPECT_THAT(found, ElementsAre("high11:8", "up0:7", "odd!name0:0", "grid7:0", "pair3:0",
                                 "wide99:0", "a__b0:0"));
  stimulus.drives = {{bits("up"), 0x80}, {{bits("wide").port, 99, 1}, 1}};
  EXPECT_EQ(levels("high", 0ns), "1101");
}

TEST_F(CompileErrors, NameTheUsersFileAndLine) {
  workspace.write("a dir/head.vh", "// one\n// two\n");
  add("a dir/my top.v",
      "`include \"head.vh\"\nmodule top(output q);\n/* a\nb */\n  assign q = ;\nendmodule");
  EXPECT_THAT(failure(), AllOf(HasSubstr("a dir/my top.v:5:"), HasSubstr("syntax error"),
                               HasSubstr("assign q = ;")));
}

TEST_F(CompileErrors, AreNotMistakenForTheLackOfAModule) {
  add("top.v", "");
  for (const char* text : {"module top(;", "modul top(output q); endmodule",
                           "module top(outpt q); assign q = ; endmodule",
                           "module a(output q); module top(output q); a u(q); endmodule"}) {
    workspace.write("top.v", text);
    EXPECT_THAT(failure(), AllOf(HasSubstr("top.v:"), HasSubstr("syntax error"))) << text;
  }
}

TEST_F(CompileErrors, AreUnsupportedOnlyWhereTheSourceMayBeLegal) {
  add("top.v", "module top(input a, b, inout q); wire w = a; tranif1 (q, w, b); endmodule");
  EXPECT_THROW(build(), Unsupported);
  workspace.write("top.v", "module top(output q); assign q = absent[1]; endmodule");
  try {
    build();
    ADD_FAILURE();
  } catch (const Error& error) {
    EXPECT_EQ(dynamic_cast<const Unsupported*>(&error), nullptr);
  }
}

TEST_F(CompileErrors, InOldCodeAreNotBlamedOnANewKeyword) {
  add("top.v", "module top(output q);\n  wire bit;\n  assign q = bit\nendmodule");
  EXPECT_THAT(failure(), AllOf(HasSubstr("top.v:4:"), Not(HasSubstr("top.v:2:"))));
}

TEST_F(CompileErrors, NameAMissingModuleAndHowToSupplyIt) {
  add("top.v", "module top(input a, output q);\n  clk_wiz_0 #(5) pll(.in(a), .out(q));\nendmodule");
  EXPECT_THAT(failure(), AllOf(HasSubstr("top.v:2:"), HasSubstr("no source defines clk_wiz_0"),
                               HasSubstr("-I")));
}

TEST_F(CompileErrors, NameAMissingIncludeOrMacro) {
  add("top.v", "module top(output q);\n  assign q = `LEVEL;\nendmodule");
  EXPECT_THAT(failure(), AllOf(HasSubstr("top.v:2:"), HasSubstr("-D")));
  add("more.v", "\n\n`include \"absent.vh\"");
  EXPECT_THAT(failure(), AllOf(HasSubstr("more.v:3:"), HasSubstr("absent.vh"), HasSubstr("-I")));
}

TEST_F(CompileErrors, RefuseAParameterThatIsNotThereOrNotALiteral) {
  add("top.v", "module top #(parameter N = 1) (output q); assign q = N; endmodule");
  sources.parameters = {"M=1"};
  EXPECT_THAT(failure(), HasSubstr("not found in the design: M"));
  for (const char* parameter : {"N=1)) x(); //", "N=", "N=\"open", "N", "N)=1", "N=50MHz"}) {
    sources.parameters = {parameter};
    EXPECT_THAT(failure(), testing::StartsWith("-G: ")) << parameter;
  }
}

TEST_F(CompileErrors, NameTheLineOfAListThatIsWrong) {
  sources.lists = {workspace.write("all.f", "// sources\n\nabsent.v")};
  EXPECT_THAT(failure(), AllOf(HasSubstr("all.f:3:"), HasSubstr("absent.v")));
  workspace.write("all.f", "--exe");
  EXPECT_THAT(failure(), HasSubstr("all.f:1: '--exe'"));
}

}  // namespace
}  // namespace lcdsim::test
