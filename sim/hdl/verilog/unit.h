// Splits a design's tokens into modules, packages and what lies between them.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sim/hdl/verilog/token.h"

namespace lcdsim {

/// In picoseconds.
struct Timescale {
  double unit = 1000;
  double precision = 1;
};

/// A module, a package, another named declaration such as an interface, or the text between them.
struct Unit {
  enum class Kind : std::uint8_t { Module, Package, Declaration, Other };

  Kind kind = Kind::Other;
  std::string name;
  Tokens tokens;
  std::optional<Timescale> timescale;

  /// Whether a module's brackets match and it has its own `endmodule`.
  bool is_whole() const;
  /// What stands between the brackets of a module's header.
  Tokens port_list() const;
  /// The words that stand where a module's name would in an instantiation. Some are keywords.
  std::vector<std::string> instantiated() const;
};

/// Splits a whole design. Timescales move from the tokens into Unit::timescale.
std::vector<Unit> split_units(const Tokens& tokens);

/// A literal such as `10ns` in picoseconds; nothing for any other text.
std::optional<double> time_literal(std::string_view text);

}  // namespace lcdsim
