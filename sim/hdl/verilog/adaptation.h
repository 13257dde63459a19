// Fits a program to what Verilator gets right, as its tree directs, and says what is left in doubt.
#pragma once

#include <string>
#include <vector>

#include "sim/hdl/doubt.h"
#include "sim/hdl/tree/traits.h"
#include "sim/hdl/verilog/program.h"

namespace lcdsim {

struct Adaptation {
  DesignTraits traits;
  bool has_both_assignments = false;  ///< Some register gets both `=` and `<=`.
  std::vector<Doubt> doubts;          ///< In the user's Verilog, in the order of its lines.
  std::vector<std::string> notes;
};

/// Adds to the tree what only the program's declarations say.
void mark_wires(const Program& program, DesignTree& tree);

/// `powered` names a signal that rises once the logic has settled at time zero.
Adaptation adapt_to_verilator(Program& program, const DesignTree& tree, const std::string& powered,
                              const SourceNames& names);

}  // namespace lcdsim
