// Reads and writes a part of a vector at an index that changes, by multiplexers.
//
// GHDL is told not to, since version 2.0 misplaces the rows of an array of arrays unless their
// length is a power of two.
#pragma once

#include <vector>

#include "sim/hdl/vhdl/netlist/circuit.h"

namespace lcdsim::vhdl {

/// One index, which counts from 0 to `last` and moves the part by `step` bits each time.
struct Index {
  Net net = kNoNet;
  int step = 1;
  int last = 0;
};

/// The part begins at `offset` if every index is 0.
struct Address {
  std::vector<Index> indexes;
  int offset = 0;
};

Net read_at(Circuit& circuit, Net vector, const Address& address, int width);
/// `vector` with `data` in it, while `enable` is 1.
Net written_at(Circuit& circuit, Net vector, const Address& address, Net data, Net enable);

}  // namespace lcdsim::vhdl
