#include "sim/discovery/traffic/backpack_search.h"

#include "sim/discovery/thresholds.h"
#include "sim/discovery/traffic/writes.h"
#include "sim/support/lists.h"

namespace lcdsim::discovery {
namespace {

/// The second commonest board of the PCF8574, sold as mjkdz and GY-I2CLCD.
constexpr std::string_view kMjkdzPins = "db4,db5,db6,db7,e,rw,rs,bl_n";

struct OutputState {
  Time time;
  OutputLevels levels;
};
using OutputStates = std::vector<OutputState>;

/// One wiring, and how the traffic looks through it.
struct WiredTraffic {
  BackpackPins pins;
  TrafficScore traffic = {};
  Time first_letter{};
  double bonus = 0;

  double score() const { return traffic.bits() + bonus; }
};

OutputStates states_of(Backpack& chip, const std::vector<SerialEvent>& events) {
  OutputStates states;
  for (const SerialEvent& event : events) {
    const OutputMask before = chip.outputs().high;
    chip.take(event);
    // The first state counts even if it is that of power-on: E may fall from it.
    const bool is_first = states.empty() && event.kind == SerialEvent::Kind::Byte;
    if (is_first || chip.outputs().high != before) states.push_back({event.time, chip.outputs()});
  }
  return states;
}

Pulses pulses_on(int e, const OutputStates& states) {
  Pulses pulses;
  for (std::size_t at = 1; at < states.size() && pulses.size() < kMostPulses; ++at) {
    const OutputLevels before = states[at - 1].levels;
    if (before[e] != Logic::High || states[at].levels[e] != Logic::Low) continue;
    Pulse& pulse = pulses.emplace_back(Pulse{states[at].time, {}});
    for (int output = 0; output < kMostBackpackOutputs; ++output)
      pulse.levels.push_back(before[output]);
  }
  return pulses;
}

Writes writes_in(const Pulses& pulses, const BackpackPins& pins) {
  const auto rw = pins.rw ? std::optional(static_cast<LineId>(*pins.rw)) : std::nullopt;
  return {pulses, static_cast<LineId>(pins.rs), rw};
}

WiredTraffic through(const BackpackPins& pins, const OutputStates& states) {
  const Pulses pulses = pulses_on(pins.e, states);
  const Writes writes = writes_in(pulses, pins);
  return {pins, writes.score({pins.db.begin(), pins.db.end()}), writes.first_letter()};
}

/// The outputs that differ from pulse to pulse, which leaves out E and a steady backlight.
std::vector<int> varying_outputs(const Pulses& pulses) {
  std::vector<int> outputs;
  for (int output = 0; output < kMostBackpackOutputs; ++output) {
    const auto is_high = [&](const Pulse& pulse) {
      return pulse.is_high(static_cast<LineId>(output));
    };
    if (any_of(pulses, is_high) && !all_of(pulses, is_high)) outputs.push_back(output);
  }
  return outputs;
}

/// Tries each four of the `spare` outputs, in each order, as DB beside the E, RS and R/W of `pins`.
void try_db_orders(WiredTraffic& best, BackpackPins pins, const Pulses& pulses,
                   std::vector<int> spare) {
  erase_where(spare, [&](int output) { return output == pins.rs || output == pins.rw; });
  const Writes writes = writes_in(pulses, pins);
  if (spare.size() < pins.db.size() || writes.lone_nibbles() > kMostLoneNibbles) return;
  const auto rest = spare.begin() + static_cast<std::ptrdiff_t>(pins.db.size());
  do {
    std::copy(spare.begin(), rest, pins.db.begin());
    const TrafficScore traffic = writes.score({spare.begin(), rest});
    if (traffic.convincing(kLuckOfBackpack) && traffic.bits() + kOddBackpack > best.score()) {
      best = {pins, traffic, writes.first_letter(), kOddBackpack};
    }
    std::reverse(rest, spare.end());  // The order of the rest does not matter.
  } while (std::next_permutation(spare.begin(), spare.end()));
}

/// Nothing tells which of the outputs that are left is the backlight, or which level lights it.
void try_every_wiring(WiredTraffic& best, int outputs, const OutputStates& states) {
  BackpackPins pins{0, std::nullopt, 0, {}, 0, 0, outputs};
  for (pins.e = 0; pins.e < outputs; ++pins.e) {
    const Pulses pulses = pulses_on(pins.e, states);
    const std::vector<int> varying = varying_outputs(pulses);
    if (pulses.size() < kFewPulses || varying.size() > kMostVaryingOutputs) continue;
    for (const int rs : varying) {
      pins.rs = rs;
      pins.rw.reset();
      try_db_orders(best, pins, pulses, varying);
      for (const int rw : varying) {
        pins.rw = rw;
        if (rw != rs) try_db_orders(best, pins, pulses, varying);
      }
    }
  }
}

/// Its backlight is followed only if it is ever on, as other boards have its wiring but for that.
void try_mjkdz(WiredTraffic& best, const OutputStates& states) {
  WiredTraffic other = through(parse_backpack_pins(kMjkdzPins), states);
  const auto is_lit = [&](const OutputState& state) {
    return other.pins.backlight(state.levels) == true;
  };
  if (!any_of(states, is_lit)) other.pins.lit_by_low = 0;
  other.bonus = kOtherBackpack;
  if (other.traffic.plausible() && other.score() > best.score()) best = other;
}

}  // namespace

void decode_backpack(Match& match, const std::vector<SerialEvent>& events,
                     const std::optional<BackpackPins>& given) {
  const Bus bus = match.wiring.bus;
  // Taken as set up, so that a driver which forgets to is still known by its bytes.
  const std::unique_ptr<Backpack> chip = make_backpack(bus, true);
  const OutputStates states = states_of(*chip, events);
  WiredTraffic best = through(backpack_pins_for(bus, given), states);
  if (!given && bus == Bus::Pcf8574) try_mjkdz(best, states);
  const bool is_beyond_doubt =
      best.traffic.initialises() && best.traffic.convincing(kLuckOfBackpack);
  if (!given && !is_beyond_doubt) try_every_wiring(best, best.pins.outputs, states);

  match.wiring.backpack = best.pins;
  match.traffic = best.traffic;
  match.first_letter = best.first_letter;
  match.bonus += best.bonus + (chip->recognises_traffic() ? kOwnRegisters : 0);
}

}  // namespace lcdsim::discovery
