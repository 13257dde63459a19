// `lcdsim run`: a user's design against a module.
#include "sim/commands/board_flags.h"
#include "sim/commands/commands.h"
#include "sim/commands/spec_flags.h"
#include "sim/run/simulate/design_run.h"

namespace lcdsim {
namespace {

ExitCode run_design(const Arguments& arguments) {
  Progress progress;
  DesignRun design(design_spec_from(arguments), progress);
  return exit_code(design.report(design.run()));
}

}  // namespace

Command run_command() {
  return {
      "run",
      "Simulate your RTL or firmware against a module, and check its timing",
      design_operands(),
      concat({source_flags(), stimulus_flags(), wiring_flags(), simulation_flags(), bench_flags(),
              board_flags(), start_flags(), output_flags(), design_trace_flags()}),
      {"lcdsim run *.v --clock 50MHz", "lcdsim run firmware.elf --clock 16MHz",
       "lcdsim run lcd.vhd --clock 100MHz --module WH1602B --expect 'Hello' --html report.html",
       "lcdsim run top.v --clock clk=12MHz --reset rst_n=low --pin e=gpio[5] --for 200ms"},
      run_design};
}

}  // namespace lcdsim
