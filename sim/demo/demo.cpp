#include "sim/demo/demo.h"

#include <algorithm>

#include <fmt/core.h>
#include <lcdsim/error.h>

#include "models/module/catalog.h"
#include "sim/demo/fault.h"
#include "sim/demo/greeting.h"
#include "sim/demo/master_parameters.h"
#include "sim/run/simulate/design_run.h"

namespace lcdsim {
namespace {

/// Longer than any demo: the MCU ends the run once it is done.
constexpr Time kLongestDemo = std::chrono::seconds(1000);

Bus choose_bus(const DemoSpec& demo) {
  const LcdSpec& lcd = demo.run.lcd;
  if (lcd.bus) return *lcd.bus;
  if (!demo.fault) return first_bus_of(lcd.module);
  if (!lcd.module) return bus_to_break(*demo.fault, std::nullopt);
  const Module module = load_module(*lcd.module);
  const Bus bus = bus_to_break(*demo.fault, module);
  return module.has_bus(bus) ? bus : first_bus_of(lcd.module);
}

/// The master that a user would build for this module.
DemoBoard sound_board(const DemoSpec& demo, const LcdSetup& setup) {
  const Bus bus = setup.corner.bus;
  const bool polls = demo.polls.value_or(demo.fault && needs_polling(*demo.fault, bus));
  if (polls && !has_enable(bus)) {
    throw Error(fmt::format(
        "the busy flag cannot be read over {}; give --wait timed, or --bus 8bit, 4bit or pcf8574",
        bus_name(bus)));
  }
  DemoBoard board;
  board.bus = bus;
  board.enables = setup.corner.module.controllers();
  board.master = choose_parameters(setup, demo.clock, polls);
  const bool has_margins = !setup.corner.module.file.empty();
  if (demo.fault && has_margins) drop_margins(board.master, setup.corner.limits);
  set_times(board.master, demo.times);
  return board;
}

RunSpec run_spec_of(const DemoSpec& demo) {
  const LcdSetup setup = setup_on(choose_bus(demo), demo.run.lcd);
  const Corner& corner = setup.corner;
  const std::vector<std::string> rows =
      demo.rows.empty() ? default_greeting(corner, demo.clock) : demo.rows;
  DemoBoard board = sound_board(demo, setup);
  board.requests = requests_to_show(rows, corner.module);
  RunSpec spec = demo.run;
  // The module is the one that the sound master is built for, whatever a fault makes of the
  // traffic.
  if (has_backpack(corner.bus)) spec.lcd.backpack = setup.backpack;
  if (is_i2c(corner.bus))
    spec.lcd.i2c_address = static_cast<std::uint8_t>(board.master.at("I2cAddress"));
  if (demo.fault) build_in_fault(board, *demo.fault, corner, demo.clock);

  spec.design = board.sources();
  spec.board = board.wiring(demo.clock);
  spec.lcd.bus = board.bus;
  spec.duration = kLongestDemo;
  spec.engine = EngineChoice::Fast;
  // A fault may garble the screen, which is then its symptom and no second mistake.
  const bool should_show_rows = !demo.fault || demo.fault == Rule::Expect;
  std::vector<std::string>& expected = spec.criteria.expected_rows;
  if (should_show_rows && expected.empty()) expected = as_shown(rows, *corner.module.font);
  return spec;
}

/// What a run has to say of a design's files and inputs means nothing here, and the board has the
/// pads of every bus on purpose.
void describe_master(Subject& subject) {
  subject.name = "lcd_master_apb";
  subject.chosen.clear();
  subject.engine.reset();
  subject.notes.clear();
  std::vector<Evidence>& evidence = subject.evidence;
  const auto is_of_pads = [](const Evidence& entry) { return entry.rule == Rule::UnusedOutput; };
  evidence.erase(std::remove_if(evidence.begin(), evidence.end(), is_of_pads), evidence.end());
}

}  // namespace

Verdict run_demo(const DemoSpec& demo) {
  Progress progress;
  DesignRun design(run_spec_of(demo), progress);
  Result result = design.run(describe_master);
  std::vector<std::string>& notes = result.subject.notes;
  if (demo.fault) {
    confirm_fault(*demo.fault, result);
    notes.push_back(fmt::format("the master was built to break {}", info(*demo.fault).id));
  } else if (result.verdict == Verdict::Fail && !result.setup.corner.module.file.empty()) {
    notes.emplace_back(
        "the master takes no time from a module file; set one as in -G EHighNs=2000");
  }
  return design.report(std::move(result));
}

}  // namespace lcdsim
