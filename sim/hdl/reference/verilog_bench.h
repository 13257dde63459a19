// Writes a Bench in Verilog.
#pragma once

#include <string>
#include <vector>

#include "sim/hdl/reference/bench.h"
#include "sim/hdl/verilog/token.h"

namespace lcdsim::reference {

/// Variables of the bench. The first holds the path of a memory file; the others rise in this
/// order within time zero, each when the design has settled, and the last falls again.
constexpr const char* kMemoryFile = "lcdsim_memory_file";
constexpr const char* kLogicPowered = "lcdsim_logic_powered";
constexpr const char* kRegistersPowered = "lcdsim_registers_powered";
constexpr const char* kResetsAct = "lcdsim_resets_act";

/// The bench has what an inout hears at the strength of a pull, so that any driver beats it. This
/// makes a design's `pullup` and `pulldown` weak, so that they lose against the module.
void weaken_pulls(Tokens& tokens);

/// Each of `parameters` is NAME=LITERAL.
std::string verilog_bench(const Bench& bench, const std::string& top,
                          const std::vector<std::string>& parameters);

}  // namespace lcdsim::reference
