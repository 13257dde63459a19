// Writes a Bench in VHDL.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "sim/hdl/reference/bench.h"
#include "sim/hdl/reference/vhdl_types.h"

namespace lcdsim::reference {

/// What the bench copies from the top entity, so that the ports' types mean the same in it.
struct VhdlTop {
  struct Port {
    enum class Shape : std::uint8_t { Bit, Vector, Number };
    std::string name;
    std::string type;
    Direction direction = Direction::Input;
    Shape shape = Shape::Bit;
  };

  /// The entity whose name is at `index`. Throws Unsupported for a port that is a record.
  VhdlTop(const VhdlText& file, std::size_t index, const VhdlTypes& types);

  std::string name;
  std::string context;                ///< Its `library` and `use` clauses.
  std::vector<std::string> generics;  ///< Their declarations.
  std::vector<std::string> generic_names;
  std::vector<Port> ports;
  /// Such as a string or an array of vectors, which cannot be pins. Each `type` has a first value.
  std::vector<Port> unconnected;
};

/// A bench with no ports has all of the top's, so that their widths can be asked for.
std::string vhdl_bench(const Bench& bench, const VhdlTop& top);

}  // namespace lcdsim::reference
