// Finds a module's assignments among its tokens.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "sim/hdl/verilog/token.h"

namespace lcdsim {

/// Where a module gives something a value: `target = value`, as indices into its tokens.
struct Assignment {
  enum class Kind : std::uint8_t {
    Procedural,
    Continuous,
    NetDeclaration,
    VariableDeclaration,
    Parameter,
  };

  Kind kind = Kind::Procedural;
  std::size_t begin = 0;
  std::size_t equals = 0;  ///< The `=` or `<=`.
  std::size_t end = 0;     ///< The `;`, `,` or `)` after the value.
  std::vector<std::string> targets;
};

/// Those of a module, in order, but for the ones in functions and in the heads of loops.
std::vector<Assignment> find_assignments(const Tokens& module);

}  // namespace lcdsim
