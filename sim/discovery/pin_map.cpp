#include "sim/discovery/pin_map.h"

#include "sim/support/lists.h"

namespace lcdsim {

Levels::Levels(Lines lines, const Signals& signals) : values_(1), lines_(std::move(lines)) {
  for (std::size_t index = 0; index < lines_.size(); ++index) {
    Line& line = lines_[index];
    if (line.in && signals[line.in->signal].direction != Direction::Unknown) line.in.reset();
    for (std::optional<Wire>* part : {&line.out, &line.enable, &line.in}) {
      if (!*part) continue;
      const std::uint32_t net = signals[(*part)->signal].net;
      if (!contains(nets_, net)) {
        nets_.push_back(net);
        values_.emplace_back();
      }
      (*part)->signal = index_of(nets_, net);
      values_[(*part)->signal].lines.push_back(index);
    }
  }
}

const std::vector<std::size_t>& Levels::apply(const SignalChange& change) {
  Net& net = values_[index_of(nets_, change.net)];
  net.value = change.value;
  return net.lines;
}

Logic Levels::operator[](std::size_t line) const {
  const Line& pad = lines_[line];
  if (pad.enable) {
    const Logic enable = level(*pad.enable);
    if (enable == Logic::X || enable == Logic::Z) return Logic::X;
    const bool lets_go = enable == to_logic(pad.enable_low);
    if (lets_go) return pad.in ? level(*pad.in) : Logic::Z;
  }
  return pad.out ? level(*pad.out) : Logic::Low;
}

Logic Levels::level(Wire wire) const {
  const SignalValue& value = values_[wire.signal].value;
  const bool one = (value.ones >> wire.offset & 1U) != 0;
  if ((value.unknown >> wire.offset & 1U) == 0) return to_logic(one);
  return one ? Logic::X : Logic::Z;
}

PinMap::PinMap(const Wiring& wiring, const Signals& signals)
    : wired_(pins_in(wiring.wired())), levels_(wiring.lines(wiring.wired()), signals) {
  for (const Pin pin : wired_) pins_.set(pin, Logic::X);
}

void PinMap::apply(const SignalChange& change) {
  for (const std::size_t line : levels_.apply(change)) pins_.set(wired_[line], levels_[line]);
}

std::optional<Wire> listener(const Line& line, const Signals& ports) {
  if (line.in) return line.in;
  if (line.out && ports[line.out->signal].direction == Direction::Inout) return line.out;
  return std::nullopt;
}

}  // namespace lcdsim
