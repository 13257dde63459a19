// A VHDL file as items, with the text behind them.
#pragma once

#include <string>
#include <vector>

#include "sim/hdl/verilog/token.h"

namespace lcdsim::reference {

/// `NAMES : [MODE] TYPE [:= VALUE]`, as indexes of items.
struct Declaration {
  std::vector<std::size_t> names;
  std::string mode;  ///< Empty if none is written.
  std::size_t type = 0;
  std::size_t type_end = 0;
  std::size_t end = 0;  ///< The `;` or `)` after it.

  bool has_value() const { return type_end != end; }
};

struct VhdlText {
  /// The text has no comments.
  explicit VhdlText(std::string source);

  /// The items from `from` up to `to` as they are written, on one line.
  std::string span(std::size_t from, std::size_t to) const;
  /// The declaration whose first name is at `index`.
  Declaration declaration_at(std::size_t index) const;
  /// Those of the `generic` or `port` clause of the entity whose name is at `entity`.
  std::vector<Declaration> interface_of(std::size_t entity, const char* clause) const;
  /// Whether `entity NAME is` has its name at `index`.
  bool names_entity(std::size_t index) const;

  std::string text;
  Tokens items;
};

}  // namespace lcdsim::reference
