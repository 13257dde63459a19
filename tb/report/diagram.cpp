#include "tb/report/diagram.h"

#include <algorithm>
#include <set>
#include <utility>

#include "tb/report/lanes.h"

namespace lcdsim {
namespace {

/// The most edges that are shown inside the measured interval, or leading up to it.
constexpr std::ptrdiff_t kMostEdges = 5;

char digit_of(const Pins& pins, unsigned lines, int shift) {
  if ((pins.at(Logic::Z) & lines) == lines) return 'Z';
  if (((pins.at(Logic::Z) | pins.at(Logic::X)) & lines) != 0) return 'X';
  return "0123456789ABCDEF"[(pins.at(Logic::High) & lines) >> shift];
}

std::string level_of(const Pins& pins, PinMask lane) {
  if ((lane & kDbPins) == 0) return {digit_of(pins, lane, static_cast<int>(first_pin(lane)))};
  std::string digits = {digit_of(pins, kDbHighPins, 4)};
  if (lane == kDbPins) digits += digit_of(pins, kDbPins & ~kDbHighPins, 0);
  return digits;
}

/// The strobe that the rule is measured against, and the pins that it is about.
std::vector<PinMask> lanes_for(const Violation& violation, const Corner& corner) {
  const Scope scope = info(violation.rule).scope;
  const bool is_serial = scope == Scope::I2c || scope == Scope::Spi || scope == Scope::Serial ||
                         !has_enable(corner.bus) || (violation.pins & mask_of(Pin::Sda)) != 0;
  const PinMask strobe = mask_of(is_serial ? Pin::Scl : enable_of(violation.controller));
  unsigned pins = violation.pins;
  if (is_serial && is_i2c(corner.bus) && scope != Scope::AnyBus) pins |= mask_of(Pin::Sda);
  if (!is_serial && !violation.measured && (pins & ~strobe) == 0) pins |= kDbPins;
  if (!is_serial && violation.rule == Rule::Contention) pins |= mask_of(Pin::Rw);
  if (violation.cause == Cause::RwLeftHigh) pins |= mask_of(Pin::Rw);
  if (violation.rule == Rule::ShortByte && corner.bus == Bus::Spi) pins |= mask_of(Pin::Csb);

  std::vector<PinMask> lanes = {strobe};
  for (const PinMask lane : lanes_of(corner)) {
    if ((lane & pins) != 0 && lane != strobe) lanes.push_back(lane);
  }
  return lanes;
}

std::vector<Time> edge_times(const std::vector<PinChange>& wave, unsigned pins) {
  std::vector<Time> times;
  for (std::size_t i = 1; i < wave.size(); ++i) {
    if ((wave[i].pins.differences(wave[i - 1].pins) & pins) != 0) times.push_back(wave[i].time);
  }
  return times;
}

Diagram::Edge edge_at(const std::vector<PinChange>& wave, PinMask lane, Time time) {
  Diagram::Edge edge;
  for (const PinChange& change : wave) {
    if (change.time > time) break;
    edge.after = level_of(change.pins, lane);
    if (change.time < time || edge.before.empty()) edge.before = edge.after;
  }
  return edge;
}

/// The interval's ends, the edges inside it, and as much around it as completes the strobe's pulse.
std::set<Time> choose_instants(const Finding& finding, Time from, const std::vector<Time>& edges,
                               PinMask strobe) {
  const Time to = finding.first.time;
  std::set<Time> chosen = {from, to};
  const auto inner = std::upper_bound(edges.begin(), edges.end(), from);
  const auto inner_end = std::max(inner, std::lower_bound(edges.begin(), edges.end(), to));
  const bool all_fit = inner_end - inner <= kMostEdges && from >= finding.wave.front().time;
  chosen.insert(all_fit || inner == inner_end ? inner : inner_end - 1, inner_end);

  const std::vector<Time> strobes = edge_times(finding.wave, strobe);
  const auto before = std::lower_bound(strobes.begin(), strobes.end(), from);
  const int pulses = finding.first.rule == Rule::Nibble ? 2 : 1;
  const std::ptrdiff_t lead_in = std::min<std::ptrdiff_t>(2 * pulses - 1, before - strobes.begin());
  if (lead_in != 0 && edge_at(finding.wave, strobe, from).before == "1") {
    const auto first = std::lower_bound(edges.begin(), inner, *(before - lead_in));
    chosen.insert(*first);
    chosen.insert(inner - std::min(inner - first, kMostEdges), inner);
  }
  const auto after = std::upper_bound(strobes.begin(), strobes.end(), to);
  const Diagram::Edge last = edge_at(finding.wave, strobe, to);
  const bool may_be_idle = strobe == mask_of(Pin::Scl) && last.before == last.after;
  if (after != strobes.end() && last.after == "1" && !may_be_idle) {
    const auto next = std::upper_bound(edges.begin(), edges.end(), to);
    const auto fall = std::lower_bound(next, edges.end(), *after);
    chosen.insert(*after);
    if (fall - next <= kMostEdges) chosen.insert(next, fall);
  }
  return chosen;
}

/// A line for what a wait is measured from, which is on no pin.
void add_inner_lane(Diagram& diagram, const Violation& violation) {
  if (!violation.limit || !violation.measured) return;
  Diagram::Lane lane;
  Time rise = diagram.from;
  Time fall = Time::max();
  switch (violation.rule) {
    case Rule::PowerOn: lane.name = "(power)"; break;
    case Rule::Busy:
    case Rule::SlowOscillator:
      lane.name = "(busy)";
      fall = rise + violation.limit->value;
      break;
    case Rule::BusyGuard:
      lane.name = "(busy)";
      fall = std::exchange(rise, Time::min());
      break;
    default: return;
  }
  for (const Diagram::Instant& instant : diagram.instants) {
    const Time time = instant.time;
    lane.edges.push_back(
        {time > rise && time <= fall ? "1" : "0", time >= rise && time < fall ? "1" : "0"});
  }
  diagram.lanes.push_back(lane);
}

}  // namespace

std::size_t Diagram::index_of(Time time) const {
  const auto found = std::find_if(instants.begin(), instants.end(),
                                  [&](const Instant& instant) { return instant.time == time; });
  return static_cast<std::size_t>(found - instants.begin());
}

std::optional<Diagram> make_diagram(const Finding& finding, const Result& result,
                                    const std::vector<Time>& marks) {
  const Violation& violation = finding.first;
  const auto& wave = finding.wave;
  if (!info(violation.rule).is_drawn) return std::nullopt;
  // What is judged only at the end of the run is no longer in the wave.
  if (wave.empty() || wave.front().time > violation.time) return std::nullopt;

  Diagram diagram;
  diagram.to = violation.time;
  diagram.from = diagram.to - violation.measured.value_or(Time{});
  const std::vector<PinMask> lanes = lanes_for(violation, result.setup.corner);
  unsigned shown = 0;
  for (const PinMask lane : lanes) shown |= lane;
  const std::vector<Time> edges = edge_times(wave, shown);
  auto chosen = choose_instants(finding, diagram.from, edges, lanes.front());
  chosen.insert(marks.begin(), marks.end());

  for (const Time time : chosen) {
    const Time last = diagram.instants.empty() ? time : diagram.instants.back().time;
    const auto next_edge = std::upper_bound(edges.begin(), edges.end(), last);
    const bool skips = next_edge != edges.end() && *next_edge < time;
    diagram.instants.push_back({time, skips || (last < time && last < wave.front().time)});
  }
  for (const PinMask pins : lanes) {
    Diagram::Lane lane{signal_name(pins, result), (pins & kDbPins) != 0, {}};
    for (const Time time : chosen) lane.edges.push_back(edge_at(wave, pins, time));
    diagram.lanes.push_back(lane);
  }
  add_inner_lane(diagram, violation);
  return diagram;
}

}  // namespace lcdsim
