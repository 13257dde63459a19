// Tries lines as the pins of I2C and SPI, by playing their traces into the model's own ports.
#include <map>

#include "models/ports/rw1063_serial.h"
#include "models/ports/shift_port.h"
#include "sim/discovery/thresholds.h"
#include "sim/discovery/traffic/backpack_search.h"
#include "sim/support/lists.h"

namespace lcdsim::discovery {
namespace {

using Events = std::vector<SerialEvent>;
using Kind = SerialEvent::Kind;

std::vector<LineOption> few_options(const Options& options, const Traffic& traffic) {
  std::vector<LineOption> lines = line_options(options, traffic);
  keep_first(lines, kMostSerialLines);
  return lines;
}

/// A match with one more pin wired.
Match with(Match match, Pin pin, LineOption option, const Traces& traces) {
  match.wiring[pin] = traces.lines()[option.line];
  match.bonus += option.bonus;
  return match;
}

/// Calls `step` with the pins before and after each instant at which SCL or `other` moves.
template <typename Step>
void play(const Wiring& wiring, Pin other, const Traces& traces, Step step) {
  const std::vector<Edge> none;
  const std::vector<Edge>& clock = traces[wiring[Pin::Scl]].edges;
  const std::vector<Edge>& edges = wiring[other].wired() ? traces[wiring[other]].edges : none;
  auto next = edges.begin();
  Pins pins;
  for (auto tick = clock.begin(); tick != clock.end();) {
    const Pins before = pins;
    const Time now = next != edges.end() ? std::min(tick->time, next->time) : tick->time;
    if (tick->time == now) pins.set(Pin::Scl, (tick++)->level);
    if (next != edges.end() && next->time == now) pins.set(other, (next++)->level);
    step(now, before, pins);
  }
}

/// The addresses and bytes of the frames that go to each address of an LCD.
std::map<std::uint8_t, Events> frames_on(const Wiring& wiring, const Traces& traces,
                                         AnyLcdTarget target) {
  std::map<std::uint8_t, Events> frames;
  std::uint8_t address = 0;
  play(wiring, Pin::Sda, traces, [&](Time now, const Pins& /*before*/, const Pins& pins) {
    for (const SerialEvent& event : target.step(now, pins)) {
      const bool opens_frame = event.kind == Kind::Address && event.module_drives;
      if (opens_frame) address = event.byte >> 1;
      if (opens_frame || event.kind == Kind::Byte) frames[address].push_back(event);
    }
  });
  return frames;
}

void add_byte(Match& match, Time time, bool is_data, std::uint8_t byte) {
  match.traffic.add(is_data, byte);
  if (is_data && match.first_letter == Time{}) match.first_letter = time;
}

void decode_control_bytes(Match& match, const Events& events) {
  constexpr unsigned kUnusedControlBits = 0x3F;
  ControlByteFraming framing;
  for (const SerialEvent& event : events) {
    if (const std::optional<Transfer> write = framing.take(event)) {
      add_byte(match, write->time, write->access == Access::WriteData, write->byte);
    } else if (event.kind == Kind::Byte && (event.byte & kUnusedControlBits) != 0) {
      match.traffic.add_flaw();
    }
  }
}

/// Adds the best of the addresses that the match's bus can have.
void add_best_address(Matches& matches, const Match& lines,
                      const std::map<std::uint8_t, Events>& frames, const SerialEnds& ends) {
  const Bus bus = lines.wiring.bus;
  std::optional<Match> best;
  for (const auto& [address, events] : frames) {
    if (!contains(ends.addresses(bus), address) || ends.address.value_or(address) != address)
      continue;
    Match match = lines;
    if (has_backpack(bus)) decode_backpack(match, events, ends.backpack);
    if (!has_backpack(bus)) decode_control_bytes(match, events);
    // Where nothing decodes, the report is to be about the commonest kind.
    const bool is_rare = bus != Bus::Pcf8574 && bus != Bus::I2c && bus != ends.i2c_buses.front();
    if (is_rare && !match.traffic.plausible()) continue;
    if (match.traffic.plausible()) match.wiring.i2c_address = address;
    match.wiring.shares_i2c = frames.size() > 1;
    const bool usually_controller =
        address != kUsualBackpackAddress && contains(ends.addresses(Bus::I2c), address);
    if (usually_controller != has_backpack(bus)) match.bonus += kUsualAddress;
    if (!best || match.score() > best->score()) best = match;
  }
  if (best) matches.push_back(*best);
}

/// When each bit of each whole byte is taken, by SCL and CSB alone. A line that is not a CSB leaves
/// few bytes or none.
std::vector<std::vector<Time>> spi_bytes(const Match& match, const Traces& traces) {
  SpiPort port;
  Events events;
  play(match.wiring, Pin::Csb, traces, [&](Time now, const Pins& before, const Pins& pins) {
    port.step(now, before, pins, events);
  });
  std::vector<std::vector<Time>> bytes;
  std::vector<Time> bits(8);
  for (const SerialEvent& event : events) {
    if (event.kind == Kind::Rise) bits.at(static_cast<std::size_t>(event.bit)) = event.time;
    if (event.kind == Kind::Byte) bytes.push_back(bits);
  }
  const std::size_t clocks = traces[match.wiring[Pin::Scl]].edges.size() / 2;
  if ((*match.candidate)[Pin::Csb].open && clocks > bytes.size() * kMostClocksPerByte) return {};
  keep_first(bytes, kMostSpiBytes);
  return bytes;
}

void decode_spi(Match& match, const std::vector<std::vector<Time>>& bytes, const Trace& sda,
                const Trace& rs) {
  for (const std::vector<Time>& bits : bytes) {
    if (match.traffic.hopeless()) return;
    unsigned byte = 0;
    for (const Time bit : bits) byte = byte << 1 | unsigned{sda.before(bit).level == Logic::High};
    const bool is_data = rs.before(bits.back()).level == Logic::High;
    add_byte(match, bits.back(), is_data, static_cast<std::uint8_t>(byte));
  }
}

/// Tries each RS and SDA beside an SCL and a CSB.
void add_spi_matches(Matches& matches, const Match& clocked, const Traffic& traffic) {
  const Candidate& candidate = *clocked.candidate;
  const Traces& traces = traffic.traces;
  const std::vector<std::vector<Time>> bytes = spi_bytes(clocked, traces);
  if (bytes.empty()) return;
  const auto is_free = [&](LineId line) {
    return !contains(clocked.wiring.pins, traces.lines()[line]);
  };
  for (const LineOption& rs : few_options(candidate[Pin::Rs], traffic)) {
    // RS goes up and down once a byte at most.
    const bool slow = traces[rs.line].edges_before(bytes.back().back()) <= 2 * (bytes.size() + 1);
    if (!is_free(rs.line) || !(slow || rs.named != nullptr)) continue;
    for (const LineOption& sda : few_options(candidate[Pin::Sda], traffic)) {
      if (!is_free(sda.line) || sda.line == rs.line) continue;
      Match match = with(with(clocked, Pin::Rs, rs, traces), Pin::Sda, sda, traces);
      decode_spi(match, bytes, traces[sda.line], traces[rs.line]);
      if (!candidate.open() || match.traffic.plausible()) matches.push_back(match);
    }
  }
}

/// Tries each SDA beside an SCL and a CSB, as those of a shift register and its latch.
void add_shift_matches(Matches& matches, Match clocked, const Traffic& traffic) {
  const Traces& traces = traffic.traces;
  const Trace& clock = traces[clocked.wiring[Pin::Scl]];
  if (clock.edges.empty()) return;
  const std::size_t latches =
      traces[clocked.wiring[Pin::Csb]].edges_before(clock.edges.back().time) / 2;
  const std::size_t clocks = clock.edges.size() / 2;
  const bool latches_bytes =
      clocks >= latches * kFewestClocksPerLatch && clocks <= latches * kMostClocksPerLatch;
  if (!latches_bytes && (*clocked.candidate)[Pin::Csb].open) return;

  Events events;
  play(clocked.wiring, Pin::Csb, traces, [&](Time now, const Pins& before, const Pins& pins) {
    step_shift_port(now, before, pins, events);
  });
  clocked.wiring.bus = Bus::Hc595;
  for (const LineOption& sda : few_options((*clocked.candidate)[Pin::Sda], traffic)) {
    if (contains(clocked.wiring.pins, traces.lines()[sda.line])) continue;
    for (SerialEvent& event : events) {
      if (event.kind == Kind::Rise)
        event.byte = traces[sda.line].before(event.time + Time(1)).level == Logic::High;
    }
    Match match = with(clocked, Pin::Sda, sda, traces);
    decode_backpack(match, events, traffic.ends.backpack);
    if (!clocked.candidate->open() || match.traffic.plausible()) matches.push_back(match);
  }
}

}  // namespace

Matches search_spi(const Candidate& candidate, const Traffic& traffic) {
  Matches matches;
  const Options& selects = candidate[Pin::Csb];
  const bool may_lack_rs = candidate.is_shift_register || candidate[Pin::Rs].open;
  for (const LineOption& scl : few_options(candidate[Pin::Scl], traffic)) {
    Match clocked = with({&candidate, {Bus::Spi, {}}}, Pin::Scl, scl, traffic.traces);
    if (selects.open || selects.named.empty()) add_spi_matches(matches, clocked, traffic);
    clocked.bonus += kHasCsb;
    for (const LineOption& csb : few_options(selects, traffic)) {
      if (csb.line == scl.line) continue;
      const Match selected = with(clocked, Pin::Csb, csb, traffic.traces);
      add_spi_matches(matches, selected, traffic);
      if (may_lack_rs && traffic.ends.allows(Bus::Hc595))
        add_shift_matches(matches, selected, traffic);
    }
  }
  return matches;
}

Matches search_i2c(const Candidate& candidate, const Traffic& traffic) {
  Matches matches;
  const Traces& traces = traffic.traces;
  const AnyLcdTarget target(traffic.ends);
  for (const LineOption& scl : few_options(candidate[Pin::Scl], traffic)) {
    for (const LineOption& sda : few_options(candidate[Pin::Sda], traffic)) {
      if (scl.line == sda.line) continue;
      Match match = with(with({&candidate}, Pin::Scl, scl, traces), Pin::Sda, sda, traces);
      const std::map<std::uint8_t, Events> frames = frames_on(match.wiring, traces, target);
      for (const Bus bus : traffic.ends.i2c_buses) {
        match.wiring.bus = bus;
        add_best_address(matches, match, frames, traffic.ends);
      }
    }
  }
  return matches;
}

}  // namespace lcdsim::discovery
