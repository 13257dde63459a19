// The flags that say what one run is, and the one reader of them into a RunSpec.
#pragma once

#include "sim/commands/command.h"
#include "sim/run/run_spec.h"

namespace lcdsim {

/// --top, -G, -D, -I, -f and --mcu.
Flags source_flags();
/// --for, --seed and --engine.
Flags simulation_flags();
/// The module, its corner and bus, and what the run is held to: for every command that judges.
Flags bench_flags();
/// --delay and --edge.
Flags board_flags();
/// --power-on, and --warm, for the commands that simulate.
Flags start_flags();
/// --power-on, and --sample-rate, for a recording.
Flags recording_flags();
/// --json, --junit, --html, --vcd, --png and --log.
Flags output_flags();
/// --vcd-window, for the commands that simulate a design.
Flags design_trace_flags();

/// The files that are asked for, and the inputs that the arguments name. It refuses nothing.
OutputSpec output_files_from(const Arguments& arguments);

/// All but the source of the pins. Throws Error for a flag that is malformed, or that the module
/// cannot take, before long work begins.
RunSpec spec_from(const Arguments& arguments);
/// The same with a design, or with a recording, as the operands. Throws Error if there is none.
RunSpec design_spec_from(const Arguments& arguments);
RunSpec recording_spec_from(const Arguments& arguments);

Operands design_operands();
Operands recording_operand();

}  // namespace lcdsim
