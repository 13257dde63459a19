#include "tests/sim/differential/verilog_generator.h"

#include <algorithm>
#include <random>
#include <vector>

#include <fmt/core.h>

#include "models/base/text.h"

// NOLINTBEGIN(misc-no-recursion): expressions and statements nest.
namespace lcdsim::test {
namespace {

constexpr int kVerilogInputs = 6;
constexpr int kVerilogItems = 24;

struct VerilogSignal {
  std::string name;
  int width = 1;
  bool is_signed = false;
  int low = 0;  ///< The index of its rightmost bit.

  std::string type() const {
    return fmt::format("{}[{}:{}]", is_signed ? "signed " : "", low + width - 1, low);
  }
};
using VerilogSignals = std::vector<VerilogSignal>;

/// Every call that draws a number is a statement of its own or stands in braces, since C++ leaves
/// the order of arguments open.
class VerilogGenerator {
 public:
  explicit VerilogGenerator(unsigned seed) : random_(seed), has_delays_(seed % 4 == 0) {}

  std::string design() {
    for (int input = 0; input < kVerilogInputs; ++input) {
      inputs_.push_back(new_signal());
      ports_ += fmt::format(",\n  input {} {}", inputs_.back().type(), inputs_.back().name);
    }
    readable_ = inputs_;
    using Item = void (VerilogGenerator::*)();
    const std::vector<Item> items = {
        &VerilogGenerator::add_wire,     &VerilogGenerator::add_wire,
        &VerilogGenerator::add_wire,     &VerilogGenerator::add_logic,
        &VerilogGenerator::add_register, &VerilogGenerator::add_register,
        &VerilogGenerator::add_array,    &VerilogGenerator::add_latch,
        &VerilogGenerator::add_floating, &VerilogGenerator::add_instance,
        &VerilogGenerator::add_function, &VerilogGenerator::add_slow_register,
        &VerilogGenerator::add_delays};
    for (int item = 0; item < kVerilogItems; ++item) (this->*one_of(items))();
    add_x_detector();
    return fmt::format("`timescale 1ns/1ps\n{}module top(input clk, rst_n{});\n{}endmodule\n",
                       modules_, ports_, body_);
  }

 private:
  int below(int limit) { return static_cast<int>(random_() % static_cast<unsigned>(limit)); }
  bool one_in(int cases) { return below(cases) == 0; }

  template <typename Choice>
  Choice one_of(const std::vector<Choice>& choices) {
    return choices[static_cast<std::size_t>(below(static_cast<int>(choices.size())))];
  }
  std::string word_of(const char* words) { return one_of(split(words, ' ')); }

  /// `pattern` with each `@` replaced by the next of `parts`, and `@@` by `@`.
  static std::string filled(const std::string& pattern, const std::vector<std::string>& parts) {
    std::string text;
    auto part = parts.begin();
    for (std::size_t at = 0; at < pattern.size(); ++at) {
      const bool is_gap = pattern[at] == '@' && pattern[at + 1] != '@';
      text += is_gap ? *part++ : std::string(1, pattern[at]);
      if (pattern[at] == '@' && !is_gap) ++at;
    }
    return text;
  }
  void add(const std::string& pattern, const std::vector<std::string>& parts) {
    body_ += "  " + filled(pattern, parts) + '\n';
  }

  /// Verilator keeps values in words of 8, 16, 32 and 64 bits, so their ends matter most.
  int any_width() {
    return one_in(3) ? one_of<int>({1, 8, 16, 31, 32, 33, 63, 64, 65, 70}) : 1 + below(12);
  }
  std::string new_name() { return fmt::format("s{}", names_++); }
  VerilogSignal new_signal() {
    return {new_name(), any_width(), one_in(3), one_in(4) ? below(5) : 0};
  }

  std::string literal(int width, bool is_signed) {
    const int fill = below(6);
    std::string bits;
    for (int bit = 0; bit < width; ++bit)
      bits += static_cast<char>('0' + (fill < 2 ? fill : below(2)));
    return fmt::format("{}'{}b{}", width, is_signed ? "s" : "", bits);
  }

  std::string bit_of(const VerilogSignals& signals) {
    const VerilogSignal signal = one_of(signals);
    return fmt::format("{}[{}]", signal.name, signal.low + below(signal.width));
  }

  std::string part_of(const VerilogSignal& signal, int widest) {
    const int low = below(signal.width);
    const int width = 1 + below(std::min(signal.width - low, widest));
    return fmt::format("{}[{}:{}]", signal.name, signal.low + low + width - 1, signal.low + low);
  }

  /// It has at most `widest` bits.
  std::string operand(const VerilogSignals& signals, int widest) {
    const VerilogSignal signal = one_of(signals);
    if (one_in(6)) {
      const int width = std::min(any_width(), widest);
      return literal(width, one_in(2));
    }
    if (signal.width >= 6 && widest >= 3 && one_in(6)) {
      return filled("@[@ + {@, @} +: 3]",
                    {signal.name, std::to_string(signal.low), bit_of(signals), bit_of(signals)});
    }
    if (signal.width <= widest && !one_in(4)) return signal.name;
    const std::string part = part_of(signal, widest);
    return one_in(3) ? "$signed(" + part + ")" : part;
  }

  /// Braces keep the context from making it wider than the fast engine divides.
  std::string quotient(const VerilogSignals& signals) {
    constexpr int kWidest = 64;
    return filled("{@ @ (@ | 2'sd1)}",
                  {operand(signals, kWidest), word_of("/ %"), operand(signals, kWidest)});
  }

  std::string expression(const VerilogSignals& signals, int depth) {
    if (depth == 0) return operand(signals, INT32_MAX);
    const auto inner = [&] { return expression(signals, below(depth)); };
    switch (below(12)) {
      case 0: return filled("(@(@))", {word_of("- ~ ! & | ^ ~& ~| ~^"), inner()});
      case 1: return filled("(@ @ @)", {inner(), word_of("< <= > >= == !="), inner()});
      case 2:
        return filled("(@ @ @)", {inner(), word_of("< <= > >= == !="),
                                  one_in(2) ? std::to_string(below(40) - 8) : inner()});
      case 3:
        return filled("(@ @ @)", {inner(), word_of("<< >> <<< >>>"),
                                  one_in(2) ? std::to_string(below(72)) : operand(signals, 7)});
      case 4: return filled("(@ ? @ : @)", {inner(), inner(), inner()});
      case 5:
        return filled("{@, {@{@}}}",
                      {operand(signals, 40), std::to_string(1 + below(3)), operand(signals, 12)});
      case 6: return filled("@(@)", {word_of("$signed $unsigned"), inner()});
      case 7: return quotient(signals);
      case 8: return filled("(@ @ @)", {inner(), word_of("&& ||"), inner()});
      default: return filled("(@ @ @)", {inner(), word_of("+ - * & | ^ ~^ + -"), inner()});
    }
  }
  std::string any_value() { return expression(readable_, 3); }

  /// Sets all or part of `target`, with one of `operators`.
  std::string statement(const VerilogSignal& target, const VerilogSignals& signals,
                        const char* operators, int depth) {
    const auto inner = [&] { return statement(target, signals, operators, depth - 1); };
    switch (depth == 0 ? 0 : below(5)) {
      case 1: return filled("if (@) begin @ end", {expression(signals, 1), inner()});
      case 2:
        return filled("if (@) begin @ end else begin @ end", {bit_of(signals), inner(), inner()});
      case 3: return filled("begin @\n    @ end", {inner(), inner()});
      case 4:
        return filled(
            "casez ({@, @, @})\n    3'b@: @\n    3'b@, 3'b111: @\n    default: @ endcase",
            {bit_of(signals), bit_of(signals), bit_of(signals), word_of("000 0?1 1?? 01?"), inner(),
             word_of("010 ?10 ??0"), inner(), inner()});
      default:
        return filled("@ @ @;", {one_in(3) ? part_of(target, INT32_MAX) : target.name,
                                 word_of(operators), expression(signals, 2)});
    }
  }

  /// Declares an output, which is a `wire` or a `reg`.
  VerilogSignal new_output(const std::string& kind, bool has_initial_value = false) {
    VerilogSignal signal = new_signal();
    ports_ += fmt::format(",\n  output {} {} {}", kind, signal.type(), signal.name);
    if (has_initial_value) ports_ += " = " + literal(signal.width, false);
    return signal;
  }

  void add_wire() {
    const VerilogSignal wire = new_output("wire");
    add("assign @ = @;", {wire.name, any_value()});
    readable_.push_back(wire);
  }

  void add_logic() {
    const VerilogSignal logic = new_output("reg");
    add("always @@* begin @ = @ ^ @;\n    @ end",
        {logic.name, bit_of(inputs_), any_value(), statement(logic, readable_, "=", 2)});
    readable_.push_back(logic);
  }

  /// What `=` sets would race with its readers, so it has none.
  void add_register() {
    const VerilogSignal state = new_output("reg", one_in(2));
    const bool is_mixed = one_in(3);
    VerilogSignals signals = readable_;
    signals.push_back(state);
    const std::string update = statement(state, signals, is_mixed ? "= <=" : "<=", 3);
    const std::string edge = word_of("posedge posedge negedge");
    if (one_in(2)) {
      add("always @@(@ clk) @", {edge, update});
    } else {
      // On the fall of the clock, it would race with the end of the reset.
      add("always @@(posedge clk or negedge rst_n) if (!rst_n) @ <= @;\n    else @",
          {state.name, literal(state.width, false), update});
    }
    if (!is_mixed) readable_.push_back(state);
  }

  /// It has a divided clock, and a reset of its own that is active from time zero.
  void add_slow_register() {
    const VerilogSignal state = new_output("reg");
    const std::string count = new_name();
    const std::string ready = new_name();
    add("reg [3:0] @ = @; reg @;", {count, literal(4, false), ready});
    add("always @@(posedge clk) @ <= @ + 1;", {count, count});
    add("always @@(negedge clk) @ <= @ != 0;", {ready, count});
    add("always @@(@ @[@] or negedge @) if (!@) @ <= @; else @ <= @ + @;",
        {word_of("posedge negedge"), count, std::to_string(below(2)), ready, ready, state.name,
         literal(state.width, false), state.name, state.name, expression(inputs_, 2)});
    readable_.push_back(state);
  }

  void add_array() {
    const VerilogSignal word = new_output("wire");
    const std::string array = new_name();
    const std::string first = std::to_string(below(3));
    const auto address = [&] {
      return filled("@[@ + {@, @}]", {array, first, bit_of(readable_), bit_of(readable_)});
    };
    add("reg @ @ [@:@ + 3 + @];", {word.type(), array, first, first, std::to_string(below(3))});
    if (one_in(2))
      add("initial for (integer i = 0; i < 4; i = i + 1) @[@ + i] = i * @;",
          {array, first, literal(9, true)});
    add("always @@(posedge clk) begin if (@) @ <= @; if (@) @ <= @; end",
        {bit_of(readable_), address(), any_value(), bit_of(readable_), address(), any_value()});
    add("assign @ = @;", {word.name, address()});
    readable_.push_back(word);
  }

  /// Its gate moves on the clock, and its data between the edges.
  void add_latch() {
    const VerilogSignal latch = new_output("reg");
    const std::string gate = new_name();
    add("reg @ = 0; always @@(posedge clk) @ <= @;", {gate, gate, bit_of(inputs_)});
    add("always @@* if (@) @ @ @;", {gate, latch.name, word_of("= <="), expression(inputs_, 2)});
    readable_.push_back(latch);
  }

  std::string value_or_z(int width) {
    std::string bits;
    const bool is_all_z = one_in(2);
    for (int bit = 0; bit < width; ++bit) bits += is_all_z ? "z" : word_of("0 1 z");
    return filled("@ ? @'b@ : @",
                  {bit_of(readable_), std::to_string(width), bits, expression(readable_, 1)});
  }

  /// A Z goes through a random chain of wires, registers and modules to a pin.
  void add_floating() {
    const int width = any_width();
    const std::string range = fmt::format("[{}:0]", width - 1);
    std::string value = value_or_z(width);
    for (int links = below(4); links > 0; --links) {
      const std::string link = new_name();
      const int kind = below(5);
      if (kind == 0) add("wire @ @ = @;", {range, link, value});
      if (kind == 1) add("reg @ @; always @@(posedge clk) @ <= @;", {range, link, link, value});
      if (kind == 2)
        add("reg @ @; always @@* if (@) @ = @; else @ = 0;",
            {range, link, bit_of(inputs_), link, value, link});
      if (kind == 3)
        add("@ @ @; assign @ = @;", {word_of("tri0 tri1 tri"), range, link, link, value});
      if (kind == 4) {
        modules_ += filled(
            "module m@(input clk, off, input @ d, @ @ q);\n  reg @ r; assign q = r;\n"
            "  always @@(posedge clk) r <= off ? {@{1'bz}} : d;\nendmodule\n",
            {link, range, word_of("output inout"), range, range, std::to_string(width)});
        // Icarus 11 does not widen an expression to its port before it works it out, and without
        // the braces it may extend the sign of what `$unsigned` gives.
        add("wire @ @; m@ u@(clk, @, {$unsigned(@)}, @);",
            {range, link, link, link, bit_of(readable_), expression(readable_, 1), link});
      }
      value =
          one_in(3) ? filled("@ ? @ : @", {bit_of(readable_), link, literal(width, false)}) : link;
    }
    const VerilogSignal pin{new_name(), width};
    const bool is_inout = one_in(2);
    ports_ += fmt::format(",\n  {} {} {}", is_inout ? "inout" : "output", range, pin.name);
    add("assign @ = @;", {pin.name, value});
    if (is_inout) add("assign @ = ~@;", {new_output("wire").name, pin.name});
  }

  void add_instance() {
    const VerilogSignal result = new_output("wire");
    const VerilogSignals own = {new_signal(), new_signal()};
    const VerilogSignal inner = new_signal();
    modules_ += filled(
        "module m@ #(parameter P = 1, parameter signed [5:0] S = 0)\n"
        "  (input @ @, input @ @, output @ @);\n  assign @ = (@ @ P) @ S;\nendmodule\n",
        {result.name, own[0].type(), own[0].name, own[1].type(), own[1].name, inner.type(),
         inner.name, inner.name, expression(own, 3), word_of("+ - ^ <"), word_of("+ * >")});
    const std::string output = new_name();
    add("wire @ @; assign @ = @;", {inner.type(), output, result.name, output});
    add("m@ #(@, @) u@(@, @, @);",
        {result.name, literal(any_width(), false), std::to_string(below(64) - 32), result.name,
         one_of(readable_).name, one_of(readable_).name, output});
    readable_.push_back(result);
  }

  void add_function() {
    const VerilogSignal result = new_output("wire");
    const VerilogSignal function = new_signal();
    const VerilogSignals own = {new_signal(), new_signal()};
    add("function @ @(input @ @, input @ @);\n    begin @ = @;\n    @ end\n  endfunction",
        {function.type(), function.name, own[0].type(), own[0].name, own[1].type(), own[1].name,
         function.name, expression(own, 2), statement(function, own, "=", 2)});
    add("assign @ = @(@, @);",
        {result.name, function.name, one_of(readable_).name, expression(readable_, 1)});
    readable_.push_back(result);
  }

  /// They slow a design down and switch off its shortcuts, so most designs have none.
  void add_delays() {
    if (!has_delays_) return add_wire();
    const std::string late = new_output("reg").name;
    add("always @@(posedge clk) @ <= #@ @;", {late, word_of("1 2 0.5 2.25"), any_value()});
    add("assign #@ @ = @;",
        {word_of("1 3.5 7 12"), new_output("wire").name, one_in(2) ? late : one_of(inputs_).name});
  }

  /// An X on the reference matches any level, so this turns it into one that does not.
  void add_x_detector() {
    std::vector<std::string> names;
    for (const VerilogSignal& signal : readable_) names.push_back(signal.name);
    ports_ += ",\n  output reg has_x = 0";
    add("wire parity = ^{@};", {join(names, ", ")});
    add("always @@(posedge clk) if (parity || !parity) has_x <= 0; else has_x <= 1;", {});
  }

  std::mt19937 random_;
  bool has_delays_;
  int names_ = 0;
  VerilogSignals inputs_;
  VerilogSignals readable_;  ///< What is never X or Z, and may be read on any edge.
  std::string modules_;
  std::string ports_;
  std::string body_;
};

}  // namespace

std::string random_verilog_design(unsigned seed) { return VerilogGenerator(seed).design(); }

}  // namespace lcdsim::test
// NOLINTEND(misc-no-recursion)
