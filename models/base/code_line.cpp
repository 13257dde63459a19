#include "models/base/code_line.h"

#include <fmt/core.h>

#include "models/base/text.h"

namespace lcdsim {

std::string to_string(const CallChain& chain) {
  std::vector<std::string> places;
  for (const CodeLine& code : chain) {
    const std::string file =
        code.is_local() ? code.file : code.file.substr(code.file.rfind('/') + 1);
    std::string& place = places.emplace_back(file.empty() ? fmt::format("0x{:04x}", code.address)
                                                          : fmt::format("{}:{}", file, code.line));
    if (!code.function.empty()) place += " in " + code.function;
  }
  return join(places, ", from ");
}

}  // namespace lcdsim
