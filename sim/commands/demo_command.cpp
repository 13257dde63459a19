// `lcdsim demo`: the project's own bus master against a module.
#include <charconv>

#include <fmt/core.h>

#include "models/base/quantities.h"
#include "sim/commands/commands.h"
#include "sim/commands/spec_flags.h"
#include "sim/demo/demo.h"
#include "sim/demo/fault.h"

namespace lcdsim {
namespace {

bool parse_polls(const std::string& text) { return parse_choice(text, {"timed", "poll"}) == 1; }

/// Reads "NAME=NS". Whether the master has that name depends on its bus, which is for the demo.
std::pair<std::string, std::uint32_t> parse_master_time(const std::string& setting) {
  const std::size_t equals = std::min(setting.find('='), setting.size());
  const std::string name = setting.substr(0, equals);
  const std::string digits = setting.substr(std::min(equals + 1, setting.size()));
  const char* const end = digits.data() + digits.size();
  std::uint32_t ns = 0;
  const auto [stop, error] = std::from_chars(digits.data(), end, ns);
  if (error != std::errc() || stop != end || ns > kLongestNs) {
    throw Error(fmt::format("{} needs whole nanoseconds up to {}, as in {}=500", in_quotes(setting),
                            kLongestNs, printable(name)));
  }
  return {name, ns};
}

ExitCode show_demo(const Arguments& arguments) {
  DemoSpec demo;
  demo.run = spec_from(arguments);
  // The demo has one clock, so a port's name before the frequency says nothing.
  if (!demo.run.board.clocks.empty()) demo.clock = demo.run.board.clocks.back().frequency;
  demo.rows = arguments.values("--text");
  demo.polls = arguments.parse("--wait", parse_polls);
  demo.fault = arguments.parse("--fault", parse_rule);
  for (const auto& [name, ns] : arguments.parse_all("-G", parse_master_time)) demo.times[name] = ns;
  return exit_code(run_demo(demo));
}

}  // namespace

Command demo_command() {
  using Kind = Flag::Kind;
  const Flags own = {
      {"--text", Kind::Values, "TEXT", "A row to show, once per row from the top; UTF-8"},
      {"--wait",
       Kind::Value,
       "timed|poll",
       "How the master waits for the LCD (default timed)",
       {"timed", "poll"}},
      {"--fault", Kind::Value, "RULE", "Build the master so that it breaks this rule",
       breakable_rules()},
      {"--clock", Kind::Value, "FREQUENCY", "The master's clock (default 50MHz)"},
      {"-G", Kind::Values, "NAME=NS", "One of the master's times, such as EHighNs=300"},
  };
  return {"demo",
          "Run lcdsim's own bus master against a module",
          {},
          concat({own, bench_flags(), board_flags(), start_flags(), output_flags(),
                  design_trace_flags()}),
          {"lcdsim demo --text 'Hello' --text '21.5°C'", "lcdsim demo --fault data-setup",
           "lcdsim demo --module WC4004A --bus 4bit --wait poll --html report.html"},
          show_demo};
}

}  // namespace lcdsim
