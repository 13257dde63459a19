#include "sim/output/wave/wave_writer.h"

#include <fmt/core.h>

#include <algorithm>

namespace lcdsim {

std::string WaveSignal::range() const {
  if (msb != lsb) return fmt::format("[{}:{}]", msb, lsb);
  return msb == 0 ? "" : fmt::format("[{}]", msb);
}

void WaveWriter::declare_all(const std::vector<WaveSignal>& signals) {
  std::vector<std::string> open;
  const auto enter = [&](const std::vector<std::string>& scopes) {
    const auto [left, entered] =
        std::mismatch(open.begin(), open.end(), scopes.begin(), scopes.end());
    std::for_each(left, open.end(), [&](const std::string&) { close_scope(); });
    std::for_each(entered, scopes.end(), [&](const std::string& name) { open_scope(name); });
    open = scopes;
  };
  for (const WaveSignal& signal : signals) {
    enter(signal.scopes);
    declare(signal);
  }
  enter({});
  end_declarations();
}

}  // namespace lcdsim
