#include "sim/demo/demo_command.h"

#include <fmt/core.h>

#include "models/base/quantities.h"
#include "sim/commands/bench_flags.h"
#include "sim/demo/fault.h"
#include "sim/demo/greeting.h"
#include "sim/demo/master_parameters.h"
#include "sim/output/outputs.h"
#include "sim/run/run.h"

namespace lcdsim {
namespace {

/// The demo has one clock, so a port's name before the frequency says nothing.
Frequency parse_demo_clock(const std::string& text) {
  return parse_frequency(text.substr(text.find('=') + 1));
}

enum class Wait : std::uint8_t { Timed, Poll };

Wait parse_wait(const std::string& text) {
  const std::string choice = lowercase(text);
  if (choice == "timed") return Wait::Timed;
  if (choice == "poll") return Wait::Poll;
  throw Error(in_quotes(text) + " is not one of timed, poll");
}

Bus choose_bus(const Arguments& arguments, std::optional<Rule> fault) {
  if (const std::optional<Bus> bus = bus_from(arguments)) return *bus;
  if (!fault) return Bus::Parallel8;
  if (!arguments.has("--module")) return bus_to_break(*fault, std::nullopt);
  const Module module = module_from(arguments);
  const Bus bus = bus_to_break(*fault, module);
  return module.has_bus(bus) ? bus : Bus::Parallel8;
}

/// The master that a user would build for this module.
DemoBoard sound_board(const Arguments& arguments, const LcdSetup& setup, Frequency clock,
                      std::optional<Rule> fault) {
  const Bus bus = setup.corner.bus;
  const std::optional<Wait> wait = arguments.parse("--wait", parse_wait);
  const bool polls = wait ? wait == Wait::Poll : fault && needs_polling(*fault, bus);
  if (polls && !has_enable(bus)) {
    throw Error(
        fmt::format("the busy flag cannot be read over {}; give --wait timed, or --bus 8bit, "
                    "4bit or pcf8574",
                    bus_name(bus)));
  }
  DemoBoard board;
  board.bus = bus;
  board.enables = setup.corner.module.controllers();
  board.master = choose_parameters(setup, clock, polls);
  if (fault && !setup.corner.module.file.empty()) drop_margins(board.master, setup.corner.limits);
  for (const auto& [name, ns] : arguments.parse_all("-G", [&](const std::string& setting) {
         return parse_time_parameter(setting, board.master);
       })) {
    board.master[name] = ns;
  }
  return board;
}

/// The user's flags as `run` takes them, with the board's wiring.
Arguments wired(Arguments arguments, const DemoBoard& board, Frequency clock) {
  arguments.flags["--bus"] = {std::string(bus_name(board.bus))};
  arguments.flags["--pin"] = board.pins();
  arguments.flags["--clock"] = {"clk=" + to_string(clock)};
  arguments.flags["--reset"] = {"rst_n=low"};
  arguments.flags["--for"] = {"1000s"};  // The MCU ends the run once it is done.
  return arguments;
}

/// What `run` has to say of a design's files and inputs means nothing here.
void review_demo(Result& result, std::optional<Rule> fault) {
  Subject& subject = result.subject;
  subject.name = "lcd_master_apb";
  subject.chosen.clear();
  subject.notes.clear();
  if (fault) {
    confirm_fault(*fault, result);
    subject.notes.push_back(fmt::format("the master was built to break {}", info(*fault).id));
  } else if (result.verdict == Verdict::Fail && !result.setup.corner.module.file.empty()) {
    subject.notes.emplace_back(
        "the master takes no time from a module file; set one as in -G EHighNs=2000");
  }
}

ExitCode run_demo(const Arguments& arguments) {
  validate_bench_flags(arguments);
  const std::optional<Rule> fault = arguments.parse("--fault", parse_rule);
  const Frequency clock = arguments.parse("--clock", parse_demo_clock).value_or(kDemoClock);
  const LcdSetup setup = setup_from(arguments, choose_bus(arguments, fault));
  const Corner& corner = setup.corner;
  const std::vector<std::string> rows =
      arguments.has("--text") ? arguments.values("--text") : default_greeting(corner, clock);

  DemoBoard board = sound_board(arguments, setup, clock, fault);
  board.requests = requests_to_show(rows, corner.module);
  if (fault) build_in_fault(board, *fault, corner, clock);

  Arguments run = wired(arguments, board, clock);
  // A fault may garble the screen, which is then its symptom and no second mistake.
  if (!fault || fault == Rule::Expect) run.flags.emplace("--expect", as_shown(rows));

  return run_design(run, board.sources(), [&](Result& result) { review_demo(result, fault); });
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
          concat({own, bench_flags(), board_flags(), warm_flags(), output_flags(),
                  design_trace_flags()}),
          {"lcdsim demo --text 'Hello' --text '21.5°C'", "lcdsim demo --fault data-setup",
           "lcdsim demo --module WC4004A --bus 4bit --wait poll --html report.html"},
          run_demo};
}

}  // namespace lcdsim
