// Lets a module keep a Z in a register, or hand it from one signal to the next.
#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "sim/hdl/doubt.h"
#include "sim/hdl/verilog/token.h"

namespace lcdsim {

/// The signals of one module that can be Z, by name.
struct FloatingSignals {
  std::set<std::string> held;      ///< Registers, and wires with a single `assign`.
  std::set<std::string> resolved;  ///< Nets that Verilator must resolve: ports, and shared wires.
  std::set<std::string> pulled;    ///< Those of them that are never read as Z.
};

/// For each module, the names and the positions of its outputs that never float.
using PlainOutputs = std::map<std::string, std::set<std::string>>;

/// Verilator understands a Z only as a literal in an `assign` to the net that floats. So a held
/// signal becomes two rails of two states, in which Z is 0 and 1, and a net that takes its value
/// floats where they differ. Verilator also takes a plain driver of some bits of such a net for one
/// of all its bits, so that becomes a buffer too. What cannot be done so is added to `doubts`.
void rewrite_stored_z(Tokens& module, const FloatingSignals& signals, const PlainOutputs& outputs,
                      std::vector<Doubt>& doubts);

/// The names of the two rails of a held signal.
std::set<std::string> rails_of(const std::string& name, bool is_port);

}  // namespace lcdsim
