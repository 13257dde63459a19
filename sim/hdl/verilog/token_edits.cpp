#include "sim/hdl/verilog/token_edits.h"

#include <algorithm>
#include <utility>

namespace lcdsim {

void TokenEdits::replace(std::size_t from, std::size_t to, const std::string& code) {
  replaced_[from] = {to, ' ' + code + ' '};
}

void TokenEdits::apply(Tokens& tokens) const {
  Tokens result;
  bool follows_code = false;
  for (std::size_t index = 0; index < tokens.size();) {
    if (const auto insertion = inserted_.find(index); insertion != inserted_.end()) {
      result.append(insertion->second, tokens[index]);
      follows_code = true;
    }
    if (const auto replacement = replaced_.find(index); replacement != replaced_.end()) {
      result.append(replacement->second.code, tokens[index]);
      index = std::max(replacement->second.end, index + 1);
      follows_code = true;
      continue;
    }
    result.push_back(tokens[index++]);
    if (std::exchange(follows_code, false)) result.back().space += ' ';
  }
  tokens = std::move(result);
}

}  // namespace lcdsim
