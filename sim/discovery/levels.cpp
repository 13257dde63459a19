#include "sim/discovery/levels.h"

#include <algorithm>

namespace lcdsim {

Levels::Levels(const std::vector<Connection>& lines, const Signals& signals) : taps_(lines) {
  for (std::size_t line = 0; line < taps_.size(); ++line) {
    Connection& tap = taps_[line];
    if (tap.in && signals[tap.in->signal].direction != Direction::Unknown) tap.in.reset();
    for (std::optional<Wire>* part : {&tap.out, &tap.enable, &tap.in}) {
      if (!*part) continue;
      std::size_t& place = (*part)->signal;
      const std::uint32_t net = signals[place].net;
      place = static_cast<std::size_t>(std::find(nets_.begin(), nets_.end(), net) - nets_.begin());
      if (place == nets_.size()) {
        nets_.push_back(net);
        values_.emplace_back();
      }
      values_[place].lines.push_back(line);
    }
  }
  values_.emplace_back();
}

const std::vector<std::size_t>& Levels::apply(const SignalChange& change) {
  const auto place = std::find(nets_.begin(), nets_.end(), change.net) - nets_.begin();
  Net& net = values_[static_cast<std::size_t>(place)];
  net.value = change.value;
  return net.lines;
}

Logic Levels::operator[](std::size_t line) const {
  const Connection& tap = taps_[line];
  if (tap.enable) {
    const Logic enable = level(*tap.enable);
    if (enable == Logic::X || enable == Logic::Z) return Logic::X;
    if (enable == to_logic(tap.enable_low)) return tap.in ? level(*tap.in) : Logic::Z;
  }
  return tap.out ? level(*tap.out) : Logic::Low;
}

Logic Levels::level(Wire tap) const {
  const SignalValue& value = values_[tap.signal].value;
  const bool one = (value.ones >> tap.offset & 1U) != 0;
  if ((value.unknown >> tap.offset & 1U) == 0) return to_logic(one);
  return one ? Logic::X : Logic::Z;
}

}  // namespace lcdsim
