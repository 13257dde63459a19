// The Verilog forms that the fast engine takes without doubt, each compared with Icarus, and those
// that it must doubt. A form is the body of a module; many are compiled as one design, in which
// each has a pin of its own name.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include "sim/hdl/design.h"
#include "tests/sim/differential/harness.h"
#include "tests/support/workspace.h"

namespace lcdsim::test {
namespace {

/// It has the inputs `clk`, `rst_n`, `a` and `b`, and declares the eight bits of `q`.
struct VerilogForm {
  std::string name;
  std::string body;
  std::string modules = {};  ///< Any that it instantiates.
};

std::string design_of(const std::vector<VerilogForm>& forms) {
  std::string modules = "`timescale 1ns/1ps\n";
  std::string ports;
  std::string instances;
  for (const auto& [name, body, more] : forms) {
    modules += fmt::format(
        "module form_{}(clk, rst_n, a, b, q); input clk, rst_n; input [7:0] a, "
        "b;\n{}\nendmodule\n{}\n",
        name, body, more);
    const bool is_inout = body.find("inout [7:0] q") != std::string::npos;
    ports += fmt::format(", {} [7:0] {}", is_inout ? "inout" : "output", name);
    instances += fmt::format("form_{0} u_{0}(clk, rst_n, a, b, {0});\n", name);
  }
  return fmt::format("{}module top(input clk, rst_n, input [7:0] a, b{});\n{}endmodule\n", modules,
                     ports, instances);
}

void expect_verilog_agrees(const std::vector<VerilogForm>& forms) {
  EXPECT_TRUE(agrees(compare_engines("forms.sv", design_of(forms))));
}

TEST(VerilogForms, ThatVerilatorWouldOptimiseWrongly) {
  expect_verilog_agrees({{"parity_of_a_comparison", R"(output reg [7:0] q = 0; wire [1:0] s = b;
      always @(posedge clk) q[0] <= (~a[7] ^ (s != 2'b11)) ^ ~s[0];)"}});
}

TEST(VerilogForms, ThatHoldZ) {
  // clang-format off
  expect_verilog_agrees({
      {"in_a_port", "output reg [7:0] q = 8'hzz; always @(posedge clk) if (a[0]) q <= b; else q[5:2] <= 4'bz;"},
      {"in_a_register", "inout [7:0] q; reg [7:0] r = 8'bz; assign q = r; always @(posedge clk) r <= a[0] ? b : 'bz;"},
      {"in_logic", "output [7:0] q; reg [7:0] q; always @(a or b) case (a[1:0]) 0: q = 8'hz5; 1: q = b; default: q = 8'hzz; endcase"},
      {"and_blocking", R"(output [7:0] q; reg [6:0] d = 0; reg seen = 0; assign q = {seen, d};
          always @(posedge clk) begin d = a; seen <= d > 60; if (b[0]) d = 7'hzz; end)"},
      {"in_generate", R"(inout [7:0] q;
          for (genvar i = 0; i < 2; i = i + 1) begin : lane
            reg [3:0] pad;
            always @(posedge clk) pad <= a[i] ? b[4*i +: 4] : 4'hz;
            assign q[4*i +: 4] = pad;
          end)"},
      {"in_one_generate_item", R"(output [7:0] q; reg [7:0] r; always @(posedge clk) r <= a[0] ? b : 8'hzz;
          generate if (1) assign q = r; else assign q = 0; endgenerate)"},
      {"from_a_function", R"(output [7:0] q;
          function [7:0] pad(input off, input [7:0] value);
            casez ({off, value[0]}) 2'b1z: pad = 8'hzz; default: pad = value; endcase
          endfunction
          assign q = pad(a[0], b);)"},
      {"in_a_task", R"(output reg [7:0] q; task let_go; q <= 8'hzz; endtask
          always @(posedge clk) if (a[0]) let_go; else q <= b;)"},
      {"in_a_constant", "output reg [7:0] q; localparam [7:0] Off = 8'bz; always @(posedge clk) q <= a[0] ? Off : b;"},
      {"down_a_pipeline", "output reg [7:0] q; reg [7:0] r; always @(posedge clk) begin r <= a[0] ? 8'hzz : b; q <= r; end"},
      {"along_wires", "output [7:0] q; wire [3:0] x = a[0] ? 4'hz : b[3:0]; wire [7:0] y = {x, a[3:0]}; assign q = a[1] ? y : ~b;"},
      {"through_a_parent", "output [7:0] q; wire [7:0] w; holder u(clk, a[0], b, w); assign q = {w[3:0], w[7:4]};",
       "module holder(input clk, off, input [7:0] d, output reg [7:0] q); always @(posedge clk) q <= off ? 8'hzz : d; endmodule"},
      {"into_a_parents_register", "output reg [7:0] q; wire [8:1] w; holder u(clk, a[0], b, w); always @(negedge clk) q <= {w[2:1], w[8:3]};"},
      {"where_nothing_shows_it", "output reg [7:0] q; reg [7:0] unused; always @(posedge clk) begin unused <= 8'hzz; q <= a; end"},
      {"with_both_assignments", "output reg [7:0] q; always @(posedge clk) if (a[0]) q = 8'hzz; else if (a[1]) q <= b;"},
  });
  // clang-format on
}

TEST(VerilogForms, OfNetsThatFloat) {
  // clang-format off
  expect_verilog_agrees({
      {"inout_through_modules", "inout [7:0] q; wire [7:0] seen; middle u(.io(q), .on(a[0]), .d(b), .seen(seen));",
       R"(module pad(inout [7:0] io, input on, input [7:0] d, output [7:0] seen);
            assign io = on ? d : 8'hzz; assign seen = io;
          endmodule
          module middle(inout [7:0] io, input on, input [7:0] d, output [7:0] seen); pad p(io, on, d, seen); endmodule)"},
      {"inout_in_halves", "inout [7:0] q; reg [3:0] r = 0; always @(posedge clk) r <= q[3:0]; assign q[3:0] = a[0] ? b[3:0] : 4'hz, q[7:4] = r;"},
      {"inout_as_a_header", R"(inout [7:0] q; wire [3:0] seen; inverter u(.d(seen[1:0]), .q(q[7:6]));
          generate if (1) inverter v(a[1:0], {q[4], q[5]}); endgenerate
          not (q[3], seen[2]); assign q[2:0] = a[2] ? b[2:0] : 3'bz, seen = q[3:0];)",
       "module inverter(input [1:0] d, output reg [1:0] q); always @* q = ~d; endmodule"},
      {"inout_copied", "inout [7:0] q; assign q[7:4] = q[3:0]; assign q[3:0] = a[0] ? b[3:0] : 4'hz;"},
      {"inout_to_a_wire", "output [7:0] q; wire [7:0] w; pad p(w, a[0], b, ); assign q = w;"},
      {"inout_left_alone", "inout [7:0] q;"},
      {"beside_a_templates_z", "inout [7:0] q; assign q = 8'hzz; pad p(q, a[0], b, );"},
      {"open_drain", "output [7:0] q; for (genvar i = 0; i < 8; i = i + 1) assign q[i] = a[i] ? 1'bz : 1'b0;"},
      {"buffers", "output [7:0] q; bufif1 (q[0], a[0], b[0]); bufif0 (q[1], a[1], b[1]); notif1 (q[2], a[2], b[2]); assign q[7:3] = a;"},
      {"undriven", "output [7:0] q;"},
      {"partly_driven", "output [7:0] q; assign q[5:2] = a;"},
      {"wired_to_nothing", "output [7:0] q; wire [3:0] loose; assign q = {loose[1:0], a[5:0]};"},
      {"never_set", "output [7:0] q; reg [7:0] q;"},
      {"pulled_down", "output [7:0] q; tri0 [7:0] bus; assign bus = a[0] ? 8'bzzzz_zzz1 : b; assign q = bus;"},
      {"pulled_up", "inout [7:0] q; tri1 [7:0] bus; reg [7:0] r; always @(posedge clk) r <= a[0] ? 8'hzz : b; assign bus = r, q = bus;"},
      {"pull_gates", R"(output [7:0] q; wire up, down; pullup (up); pulldown (down); supply1 vcc;
          assign up = a[0] ? b[0] : 1'bz, down = a[1] ? b[1] : 1'bz; assign q = {vcc, up, down};)"},
  });
  // clang-format on
}

TEST(VerilogForms, OfAssignments) {
  // clang-format off
  expect_verilog_agrees({
      {"both_apart", "output reg [7:0] q = 0; always @(posedge clk) begin if (a[1:0] == 0) q <= b; if (a[1:0] == 1) q = ~b; end"},
      {"both_at_once", "output reg [7:0] q = 0; always @(posedge clk) begin if (a[0]) q[5:0] <= q + 1; if (a[1]) q = b; if (a[2]) q[a[5:3]] <= q[0]; end"},
      {"both_and_a_reset", "output reg [7:0] q; always @(posedge clk or negedge rst_n) if (!rst_n) q <= 5; else begin q = q + a; if (q > 200) q = 0; end"},
      {"both_on_a_counter", R"(output reg [7:0] q; integer i;
          always @(posedge clk) if (a[0]) i <= 3; else begin q <= i; if (a[1]) for (i = 0; i < b[2:0]; i = i + 1); end)"},
      {"both_on_an_enum", R"(output [7:0] q; typedef logic [3:0] nibble_t; nibble_t n; enum logic [1:0] {A, B, C} state;
          always @(posedge clk) if (a[0]) begin state = B; n = b; end else begin state <= C; n <= n + 1; end
          assign q = {n, state};)"},
      {"both_on_an_array", R"(output reg [7:0] q; reg [7:0] m [0:3];
          always @(posedge clk) begin if (a[0]) m[a[2:1]] <= b; if (a[3]) m[a[5:4]] = ~b; q <= m[a[7:6]]; end)"},
      {"nonblocking_logic", "output reg [7:0] q; reg [7:0] t; always @* begin q <= t ^ b; t <= a + 1; if (a[0]) q <= 0; end"},
      {"incomplete_list", "output reg [7:0] q; reg [1:0] n = 0; always @(posedge clk) n <= n + a[0]; always @(n) q = n + b;"},
      {"incomplete_list_nonblocking", "output reg [7:0] q; reg [7:0] r = 1; always @(negedge clk) r <= r + 3; always @(a[0]) if (a[0]) q <= r;"},
      {"part_of_an_unset_register", R"(output reg [7:0] q; reg [11:0] r; wire [7:0] part = r[9:2];
          always @(negedge clk) r <= r + a; always @(posedge clk) if (part == 0) q <= 1; else q <= 2;)"},
      {"latch", "output reg [7:0] q; reg open = 0; always @(posedge clk) open <= b[0]; always @* if (open) q = a;"},
      {"latch_that_holds", "output reg [7:0] q; reg open = 0; always @(posedge clk) open <= b[0]; always @(open or a) if (open) q <= a; else q <= q;"},
      {"initial_values", R"(output reg [7:0] q = 8'h5a; integer n = -3; reg [7:0] m [1:4]; integer i;
          initial for (i = 1; i <= 4; i = i + 1) m[i] = 17 * i;
          always @(posedge clk) begin n <= n + 1; if (n > 0) q <= m[a[1:0] + 1] + n; end)"},
      {"constant_logic", "output reg [7:0] q; wire [7:0] k = 9; always @* q = k + 1;"},
      {"loops_and_exits", R"(output reg [7:0] q; integer i;
          always @* begin : search q = 8; for (i = 0; i < 8; i = i + 1) if (a[i]) begin q = i; disable search; end end)"},
      {"repeats", "output reg [7:0] q; always @(posedge clk) begin q = a; repeat (b[1:0]) q = {q[6:0], q[7]}; end"},
      {"wildcards", "output reg [7:0] q; always @* casex (a) 8'b1xxx_xxx0: q = 1; 8'b?1??_????: q = b; 3, 4: q = 2; default: q = 0; endcase"},
      {"tasks", R"(output reg [7:0] q; reg [7:0] t; task add(input [7:0] x, y, output [7:0] sum); sum = x + y; endtask
          always @(posedge clk) begin add(a, b, t); q <= t; end)"},
      {"text", R"(output [7:0] q; wire [8*8:1] line = "Hi there"; assign q = line[8 * a[2:0] + 1 +: 8];)"},
      {"reals", "output [7:0] q; localparam real Scale = 0.37; assign q = a * Scale + (b > 99.5);"},
      {"gates", "output [7:0] q; nand (q[0], a[0], b[0], a[1]); xnor (q[1], a[1], b[1]); not (q[2], a[2]); assign q[7:3] = 0;"},
      {"enums_and_structs", R"(output logic [7:0] q; typedef enum logic [1:0] {Idle, Run, Stop} state_t; state_t state;
          struct packed { logic [3:0] high, low; } pair; assign pair = a;
          always_ff @(posedge clk) case (state) Idle: state <= Run; Run: if (b[0]) state <= Stop; default: state <= Idle; endcase
          assign q = state == Run ? {pair.low, pair.high} : b;)"},
      {"parameters", "output [7:0] q; scaled #(3) u(a, q[3:0]); scaled v(.x(b), .y(q[7:4])); defparam v.N = 5;",
       "module scaled(x, y); parameter N = 1; input [7:0] x; output [3:0] y; assign y = x * N >> $clog2(N); endmodule"},
      {"open_input", "output [7:0] q; either u(.x(a), .y(), .z(q));",
       "module either(input [7:0] x, y, output [7:0] z); assign z = x | y; endmodule"},
      {"dotted_name", "output [7:0] q; either u(a, b, ); assign q = u.z;"},
  });
  // clang-format on
}

TEST(VerilogForms, OfClocksAndResets) {
  // clang-format off
  expect_verilog_agrees({
      {"reset_from_time_zero", R"(output reg [7:0] q; reg [3:0] boot = 0; wire ready = &boot; reg slow = 0;
          always @(posedge clk) if (!ready) boot <= boot + 1; else slow <= !slow;
          always @(posedge slow or negedge ready) if (!ready) q <= 77; else q <= q + 1;)"},
      {"reset_that_starts_high", R"(output reg [7:0] q; reg hold = 1; always @(negedge clk) hold <= a == 0;
          always @(posedge clk, posedge hold) begin if (hold == 1) q <= 99; else q <= q + b; end)"},
      {"reset_tied_off", "output reg [7:0] q; wire off = 0; always @(posedge clk or posedge off) if (off) q <= 1; else q <= a;"},
      {"reset_tied_on", "output reg [7:0] q; wire on = 0; always @(posedge clk or negedge on) if (~on) q <= 3; else q <= a;"},
      {"pll_stand_in", R"(output reg [7:0] q; wire fast, lock; pass u(clk, fast, lock); wire go = rst_n & lock;
          always @(posedge fast or negedge go) if (!go) q <= 0; else q <= q + 1;)",
       "module pass(input in, output out, lock); assign out = in, lock = 1; endmodule"},
      {"plain_reset", "output reg [7:0] q; always @(posedge clk or negedge rst_n) if (!rst_n) q <= 1; else q <= q + a;"},
      {"inverted_clock", "output reg [7:0] q = 0; wire late = ~clk; always @(posedge late) q <= q + 1;"},
      {"clock_that_starts_high", "output reg [7:0] q = 0; reg slow; initial slow = 1; always @(posedge clk) slow <= !slow; always @(posedge slow) q <= q + 1;"},
      {"divided_clock", R"(output reg [7:0] q = 0; reg [7:0] count = 0;
          always @(posedge clk) count <= count + 1; always @(negedge count[1]) q <= count;)"},
      {"blocking_divider", "output reg [7:0] q = 0; reg slow = 0; always @(posedge clk) slow = !slow; always @(posedge slow) q <= q + a;"},
      {"gated_clock", R"(output reg [7:0] q = 0; reg on = 0; wire gated = clk & on;
          always @(negedge clk) on <= a[0]; always @(posedge gated) q <= q + 1;)"},
      {"blocking_across_edges", "output reg [7:0] q = 0; reg [7:0] r = 0; always @(posedge clk) r = r + a; always @(negedge clk) q = r;"},
  });
  // clang-format on
}

TEST(VerilogForms, OfDelays) {
  // clang-format off
  expect_verilog_agrees({
      {"on_a_register", "output reg [7:0] q; always @(posedge clk or negedge rst_n) if (!rst_n) q <= #1 0; else q <= #1.5 q + a;"},
      {"on_a_register_with_z", "output reg [7:0] q; always @(posedge clk) q <= #2 a[0] ? b : 8'hzz;"},
      {"on_an_assign", "output [7:0] q; wire [7:0] #2 sum = a + b; assign #(1:2:3) q = sum;"},
      {"on_a_constant", "output [7:0] q; assign #5 q = 8'h81;"},
      {"longer_than_a_pulse", "output [7:0] q; assign #13 q = {7'b0, a[0]};"},
      {"in_a_script", "output reg [7:0] q = 0; initial begin #33 q = 1; repeat (5) #7.25 q = q + 2; end"},
      {"in_an_oscillator", "output reg [7:0] q = 0; reg tick = 0; always #7 tick = !tick; always @(posedge tick) q <= q + 1;"},
      {"the_time", "output reg [7:0] q = 0; always @(posedge clk) q <= $time / 10;"},
  });
  // clang-format on
}

/// The forms that the fast engine doubts in a design. Nothing is compiled.
std::string doubts_about(const VerilogForm& form) {
  const Workspace workspace;
  setenv("LCDSIM_CACHE", workspace.invocation({}).environment.at("LCDSIM_CACHE").c_str(), 0);
  Sources sources;
  sources.files = {workspace.write("form.sv", design_of({form}))};
  std::string forms;
  const auto on_doubts = [&](const std::vector<Doubt>& doubts) {
    for (const Doubt& doubt : doubts)
      forms += fmt::format("{}:{}: {}\n", doubt.file, doubt.line, doubt.form);
  };
  try {
    const Design design(
        sources, [](std::string_view) { throw Unsupported("no need to compile"); }, on_doubts);
  } catch (const Unsupported&) {
    return forms;
  }
  return forms;
}

TEST(VerilogForms, ThatNoTestCoversAreDoubtedAtTheirLine) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"calls `rand`", "always @(posedge clk) q <= $random;"},
      {"`wait` or an `@`", "always begin @(posedge clk); q = a; end"},
      {"waits among", "always @(posedge clk) begin #1 q = a; end"},
      {"comparison with X or Z", "always @* q = a === 8'hzz;"},
      {"shift count", "always @* q = a << {5{b}};"},
      {"division of more", "always @* q = {9{a}} / b;"},
      {"`**`", "always @* q = a ** b;"},
      {"both edges and levels", "always @(posedge clk or a) q <= a;"},
      {"waits for a constant", "wire [7:0] k = 9; always @(k) q = k + 1;"},
      {"'q' depends on itself", "always @(a) q = q + a;"},
      {"`<=` and then `=`", "always @* begin q <= a; if (b[0]) q = b; end"},
      {"initial value that is read from 'a'", "initial q = a;"},
      {"second driver of 'q'", "always @(posedge clk) q <= a; always @(negedge clk) q <= b;"},
      {"second driver of 'w'",
       "wire [7:0] w = a[0] ? a : 8'hzz; assign w = b[0] ? b : 8'hzz; always @* q = w;"},
      {"`=` on 'm' that races",
       "reg [7:0] m [0:1]; always @(posedge clk) m[a[0]] = b; always @(posedge clk) q <= m[1];"},
      {"`=` on 'q' that races with a reader or stands beside",
       "reg r; always @(posedge clk) if (a[0]) q = a; else {r, q} <= b;"},
      {"an X that can reach", "always @(posedge clk) q <= a[0] ? b : 8'hxx;"},
      {"Z in an array",
       "reg [7:0] m [0:1]; always @(posedge clk) begin m[a[0]] <= 8'hzz; q <= m[b[0]]; end"},
      {"Z that passes through a delay",
       "wire [7:0] w; assign #1 w = a[0] ? b : 8'hzz; always @* q = w;"},
      {"'w', which nothing drives", "wire [7:0] w; always @(posedge clk) q <= w;"},
      {"more than 3 ns", "always @(posedge clk) q <= #30 a;"},
      {"one of several assignments",
       "always @(posedge clk) begin q <= #1 0; if (a[0]) q <= #1 b; end"},
      {"delay that varies", "always @(posedge clk) q <= #a b;"},
      {"on a gate", "wire w; not #2 (w, a[0]); always @* q = w;"},
      {"rise and fall", "wire w; assign #(1, 2) w = a[0]; always @* q = w;"},
  };
  for (const auto& [form, body] : cases) {
    EXPECT_THAT(doubts_about({"doubted", "output reg [7:0] q; " + body}),
                testing::AllOf(testing::HasSubstr(form), testing::HasSubstr("form.sv:3: ")))
        << body;
  }
}

TEST(VerilogForms, ThatCannotAffectAPinAreNotDoubted) {
  EXPECT_EQ(doubts_about(
                {"harmless", "output [7:0] q; assign q = a; reg [7:0] r; always @(a) r = r + b;"}),
            "");
}

}  // namespace
}  // namespace lcdsim::test
