// All that the fast engine learns from a VHDL design's parse tree.
#pragma once

#include <map>
#include <string>
#include <tuple>
#include <vector>

#include "sim/hdl/doubt.h"
#include "sim/hdl/vhdl/netlist/flatten.h"

namespace lcdsim::vhdl {

/// Of a name in one of the copies that GHDL reads. Lines and columns begin at 1.
struct SourcePlace {
  std::string file;
  int line = 0;
  int column = 0;

  bool operator<(const SourcePlace& other) const {
    return std::tie(file, line, column) < std::tie(other.file, other.line, other.column);
  }
};

struct Survey {
  NetlistContext context;  ///< Without the undriven bits.
  std::vector<Doubt> doubts;
  /// For the signals that have no initial value, and whose type's 'left is not zero.
  std::map<SourcePlace, std::string> left_values;
  /// By entity, where it has a signal, port or variable of each name. The empty name is its own.
  std::map<std::string, std::map<std::string, SourcePlace>> declarations;
};

/// `xml` is what `ghdl --file-to-xml` prints. Throws Unsupported.
Survey survey(const std::string& xml, const std::string& entity,
              const std::map<std::string, std::string>& generics);

}  // namespace lcdsim::vhdl
