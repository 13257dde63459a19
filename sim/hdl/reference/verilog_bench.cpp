#include "sim/hdl/reference/verilog_bench.h"

#include <fmt/core.h>

#include "models/base/text.h"
#include "sim/hdl/reference/embedded/protocol.h"
#include "sim/hdl/source_options.h"

namespace lcdsim::reference {
namespace {

/// Logic that is written with `<=` takes a round of assignments for each level of it.
constexpr int kRoundsToSettle = 32;

std::string verilog_power_up_steps() {
  return fmt::format(
      "  integer lcdsim_powered_up = $lcdsim_power_up;\n"
      "  reg [8*4096:1] {0};\n"
      "  reg {1} = 0, {2} = 0, {3} = 0, {4} = 0, lcdsim_round = 0;\n"
      "  task lcdsim_settle;\n"
      "    repeat ({5}) begin lcdsim_round <= !lcdsim_round; @(lcdsim_round); end\n"
      "  endtask\n"
      "  initial begin\n"
      "    lcdsim_settle; {2} = 1;\n"
      "    lcdsim_settle; {3} = 1;\n"
      "    lcdsim_settle; {4} = 1;\n"
      "    lcdsim_settle; {4} = 0;\n"
      "  end\n",
      kMemoryFile, protocol::kNudge, kLogicPowered, kRegistersPowered, kResetsAct, kRoundsToSettle);
}

std::string verilog_clock(const std::string& level, Frequency frequency) {
  const HalfPeriods half(frequency);
  if (const auto cycle = half.cycle()) {
    std::string edges;
    for (std::size_t edge = 0; edge < cycle->size(); ++edge) {
      edges += fmt::format("    #(64'd{}) {} = {:d};\n", (*cycle)[edge], level, edge % 2 == 0);
    }
    return fmt::format("  always begin\n{}  end\n", edges);
  }
  const auto edge = [&](int value) {
    return fmt::format(
        "      sum = sum + 64'd{0};\n"
        "      if (sum < 64'd{1}) #(64'd{2}); else #(64'd{3}) sum = sum - 64'd{1};\n"
        "      {4} = {5};\n",
        half.fraction, half.divisor, half.whole, half.whole + 1, level, value);
  };
  return fmt::format(
      "  initial begin\n    reg [63:0] sum;\n    sum = 64'd{};\n    forever begin\n{}{}    end\n"
      "  end\n",
      half.divisor / 2, edge(1), edge(0));
}

std::string verilog_clock_name(std::size_t clock) { return fmt::format("lcdsim_clock_{}", clock); }

/// What the board has on a port: what the design hears, with the clocks in their places.
std::string verilog_board_side(const Bench& bench, std::size_t port) {
  if (!bench.has_clock(port)) return heard_name(port);
  std::vector<std::string> bits;
  for (int offset = bench.ports[port].width - 1; offset >= 0; --offset) {
    const std::optional<std::size_t> clock = bench.clock_on(port, offset);
    bits.push_back(clock ? verilog_clock_name(*clock)
                         : fmt::format("{}[{}]", heard_name(port), offset));
  }
  return bits.size() == 1 ? bits.front() : '{' + join(bits, ", ") + '}';
}

std::string verilog_port(const Bench& bench, std::size_t port) {
  const Signal& signal = bench.ports[port];
  const std::string range = fmt::format("[{}:0]", signal.width - 1);
  const auto variable = [&](const std::string& name) {
    return fmt::format("  reg {} {} = {}'b{};\n", range, name, signal.width, bench.heard[port]);
  };
  std::string net = fmt::format("  wire {} {};\n", range, level_name(port));
  if (signal.direction == Direction::Output) return net;
  if (!bench.hears_apart(port)) return variable(level_name(port));
  return variable(heard_name(port)) + net +
         fmt::format("  assign {}{} = {};\n",
                     signal.direction == Direction::Inout ? "(pull0, pull1) " : "",
                     level_name(port), verilog_board_side(bench, port));
}

}  // namespace

void weaken_pulls(Tokens& tokens) {
  Tokens result;
  for (std::size_t index = 0; index < tokens.size(); ++index) {
    const Token& token = tokens[index];
    result.push_back(token);
    if (!token.is_any({"pullup", "pulldown"})) continue;
    const bool has_strength = tokens.peek(index + 1).is("(") &&
                              !tokens.peek(tokens.after_group(index + 1)).is_any({";", ","});
    if (!has_strength) result.append(token.is("pullup") ? " (weak1)" : " (weak0)", token);
  }
  tokens = std::move(result);
}

std::string verilog_bench(const Bench& bench, const std::string& top,
                          const std::vector<std::string>& parameters) {
  std::string body = verilog_power_up_steps();
  for (std::size_t clock = 0; clock < bench.clocks.size(); ++clock) {
    body += fmt::format("  reg {} = 0;\n", verilog_clock_name(clock));
    body += verilog_clock(verilog_clock_name(clock), bench.clocks[clock].frequency);
  }
  for (const InnerClock& clock : bench.inner_clocks) {
    body += verilog_clock(clock.path + ".lcdsim_tick", clock.frequency);
  }
  std::vector<std::string> connections;
  for (std::size_t port = 0; port < bench.ports.size(); ++port) {
    body += verilog_port(bench, port);
    connections.push_back(fmt::format(".\\{} ({})", bench.ports[port].name, level_name(port)));
  }
  return fmt::format(
      "`timescale 1ps/1ps\n`line 1 \"{0}\" 0\nmodule {0};\n{1}"
      "  \\{2} {3} \\{2} ({4});\nendmodule\n",
      protocol::kBench, body, top, parameters.empty() ? "" : "#(" + as_overrides(parameters) + ')',
      join(connections, ", "));
}

}  // namespace lcdsim::reference
