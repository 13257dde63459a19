// Finds the `always` blocks that wait for an edge, among a module's tokens.
#pragma once

#include <vector>

#include "sim/hdl/verilog/token.h"

namespace lcdsim {

/// `always @(EVENTS) BODY`, as indices into the tokens.
struct ClockedBlock {
  std::size_t events = 0;  ///< The first token inside the brackets.
  std::size_t body = 0;
  std::size_t end = 0;  ///< After the body.
};

std::vector<ClockedBlock> find_clocked_blocks(const Tokens& module);

}  // namespace lcdsim
