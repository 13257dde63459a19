// Finds the declarations of a module's signals among its tokens.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "sim/hdl/verilog/token.h"

namespace lcdsim {

/// One name in one declaration. A port of the old style may have two.
struct Declaration {
  enum class Storage : std::uint8_t { Wire, PulledWire, Variable };

  std::size_t name = 0;  ///< The index of its token.
  std::size_t end = 0;   ///< The index after the `;` of the declaration, or of the module's header.
  std::string direction;  ///< Its keyword, for a port.
  Storage storage = Storage::Wire;
  std::string type;        ///< Such as `reg signed [7:0]`: what declares a variable of its shape.
  std::string dimensions;  ///< Those after the name.

  /// The declaration of another variable of the same shape, without its `;`.
  std::string of_twin(const std::string& twin) const { return type + ' ' + twin + dimensions; }
};

/// Those with a direction, a common built-in type or one of the module's own, outside functions and
/// tasks.
std::vector<Declaration> find_declarations(const Tokens& module);

/// The one that says most about `name`. Null if there is none, or if the name is declared in two
/// scopes, where tokens cannot tell which one is meant.
const Declaration* declaration_of(const std::string& name, const Tokens& module,
                                  const std::vector<Declaration>& declarations);

}  // namespace lcdsim
