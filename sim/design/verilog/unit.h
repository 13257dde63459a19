#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sim/design/verilog/token.h"

namespace lcdsim {

/// In picoseconds.
struct Timescale {
  double unit = 1000;
  double precision = 1;
};

/// A module, a package, or the text between them.
struct Unit {
  enum class Kind : std::uint8_t { Module, Package, Other };

  Kind kind = Kind::Other;
  std::string name;
  Tokens tokens;
  std::optional<Timescale> timescale;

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
