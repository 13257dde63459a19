#include "sim/discovery/traffic/search.h"

#include <algorithm>
#include <cmath>

namespace lcdsim::discovery {

std::vector<Option> options_for(const Pool& pool, const Evidence& evidence) {
  std::vector<Option> options;
  for (const Choice& choice : pool.named) {
    options.push_back({evidence.activity.place_of(choice.lines.front()), choice.favour});
  }
  for (std::size_t line = 0; pool.open && line < evidence.spare; ++line) {
    const bool named = std::any_of(options.begin(), options.end(),
                                   [&](const Option& option) { return option.line == line; });
    if (!named && evidence.activity[line].moved()) options.push_back({line});
  }
  return options;
}

double doubt_in(const Reading& reading, const Evidence& evidence) {
  const auto moved = static_cast<double>(options_for({{}, true}, evidence).size());
  return 2.5 * reading.open_needs() * std::log2(std::max(moved / 8, 1.0));
}

}  // namespace lcdsim::discovery
