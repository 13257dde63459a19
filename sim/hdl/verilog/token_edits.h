// Changes to a run of tokens, gathered by their old indices and then made all at once.
#pragma once

#include <map>
#include <string>

#include "sim/hdl/verilog/token.h"

namespace lcdsim {

class TokenEdits {
 public:
  /// Puts code before the token at `index`, after any that has been put there already.
  void insert(std::size_t index, const std::string& code) { inserted_[index] += ' ' + code + ' '; }
  /// Takes out the tokens from `from` up to `to`, and any edits among them.
  void replace(std::size_t from, std::size_t to, const std::string& code);
  /// New code keeps the line of the token that it stands before.
  void apply(Tokens& tokens) const;

 private:
  struct Replacement {
    std::size_t end;
    std::string code;
  };

  std::map<std::size_t, std::string> inserted_;
  std::map<std::size_t, Replacement> replaced_;
};

}  // namespace lcdsim
