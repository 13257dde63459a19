#include <algorithm>
#include <map>

#include "sim/discovery/traffic/i2c_listener.h"
#include "sim/discovery/traffic/search.h"
#include "sim/discovery/traffic/strobes.h"

namespace lcdsim::discovery {
namespace {

/// Every assignment of the open roles is tried, so their lines are limited.
constexpr std::size_t kMostOptions = 16;
constexpr std::size_t kMostSpiClocks = std::size_t{8} * 100;

using Frames = std::vector<I2cListener::Byte>;

std::vector<Option> few_options(const Pool& pool, const Evidence& evidence) {
  std::vector<Option> options = options_for(pool, evidence);
  options.resize(std::min(options.size(), kMostOptions));
  return options;
}

/// The bytes written to each address.
std::map<std::uint8_t, Frames> listen(const Track& scl, const Track& sda) {
  std::map<std::uint8_t, Frames> heard;
  I2cListener listener;
  auto clock = scl.edges().begin();
  auto data = sda.edges().begin();
  Logic clock_level = Logic::X;
  Logic data_level = Logic::X;
  while (clock != scl.edges().end()) {
    const Time now = data != sda.edges().end() ? std::min(clock->time, data->time) : clock->time;
    if (clock->time == now) clock_level = (clock++)->level;
    if (data != sda.edges().end() && data->time == now) data_level = (data++)->level;
    if (const auto byte = listener.step(clock_level, data_level))
      heard[byte->address].push_back(*byte);
  }
  return heard;
}

Likeness through_backpack(const Frames& frames, const BackpackPins& pins) {
  std::vector<Sample> samples;
  unsigned outputs = 0;
  for (const I2cListener::Byte& byte : frames) {
    if (byte.place == 0) continue;
    if (((outputs & ~unsigned{byte.value}) >> pins.e & 1U) != 0) samples.push_back({outputs, 0});
    outputs = byte.value;
  }
  return Strobes(samples, pins.rs, pins.rw).likeness({pins.db.begin(), pins.db.end()});
}

Likeness through_control_bytes(const Frames& frames) {
  constexpr unsigned kContinued = 0x80;
  constexpr unsigned kSelectsData = 0x40;
  Likeness likeness;
  std::optional<unsigned> control;
  for (const I2cListener::Byte& byte : frames) {
    if (byte.place == 0) {
      control.reset();
    } else if (!control) {
      control = byte.value;
      if ((*control & ~(kContinued | kSelectsData)) != 0) likeness.add_flaw();
    } else {
      likeness.add((*control & kSelectsData) != 0, byte.value);
      if ((*control & kContinued) != 0) control.reset();
    }
  }
  return likeness;
}

/// The best of the addresses that `bus` can have.
std::optional<Match> match_i2c(const std::map<std::uint8_t, Frames>& heard, Bus bus,
                               const BackpackPins& backpack) {
  std::optional<Match> best;
  for (const auto& [address, frames] : heard) {
    if (bus == Bus::I2c && !I2cListener::is_controller(address)) continue;
    Match match;
    match.wiring.bus = bus;
    match.likeness =
        bus == Bus::I2c ? through_control_bytes(frames) : through_backpack(frames, backpack);
    // With nothing else to go by: backpacks are sold set to 3F, and the controller's straps to 3C.
    const bool usual =
        (bus == Bus::I2c) == (I2cListener::is_controller(address) && address != 0x3F);
    match.score = match.likeness.bits() + (usual ? 3 : 0);
    if (!best || match.score > best->score) best = match;
  }
  return best;
}

/// The levels of every line at each rise of one clock.
class Clocked {
 public:
  Clocked(const Activity& activity, std::size_t clock)
      : activity_(activity), rises_(activity[clock].rises()) {
    rises_.resize(std::min(rises_.size(), kMostSpiClocks));
  }

  std::size_t rises() const { return rises_.size(); }

  /// The rise that ends each byte. A line that is not a CSB leaves few or none.
  std::vector<std::size_t> byte_ends(std::optional<std::size_t> csb) {
    std::vector<std::size_t> ends;
    std::size_t edges = 0;
    for (std::size_t rise = 0, bits = 0; rise < rises_.size(); ++rise) {
      if (csb) {
        const std::size_t now = activity_[*csb].edges_before(rises_[rise]);
        if (now != edges) bits = 0;
        edges = now;
        if (levels(*csb)[rise] != Logic::Low) continue;
      }
      if (++bits % 8 == 0) ends.push_back(rise);
    }
    return ends;
  }

  /// Whether a line moves about once a byte at most, as RS does.
  bool is_slow(std::size_t line, const std::vector<std::size_t>& ends) const {
    return activity_[line].edges_before(rises_[ends.back()]) <= 2 * ends.size() + 2;
  }

  Likeness likeness(const std::vector<std::size_t>& ends, std::size_t sda, std::size_t rs) {
    Likeness likeness;
    const std::vector<Logic>& data = levels(sda);
    const std::vector<Logic>& select = levels(rs);
    for (const std::size_t end : ends) {
      if (likeness.hopeless()) break;
      unsigned byte = 0;
      for (std::size_t at = end - 7; at <= end; ++at)
        byte = byte << 1 | (data[at] == Logic::High ? 1 : 0);
      likeness.add(select[end] == Logic::High, static_cast<std::uint8_t>(byte));
    }
    return likeness;
  }

 private:
  const std::vector<Logic>& levels(std::size_t line) {
    const auto [place, added] = levels_.try_emplace(line);
    if (added) place->second = activity_[line].before(rises_);
    return place->second;
  }

  const Activity& activity_;
  std::vector<Time> rises_;
  std::map<std::size_t, std::vector<Logic>> levels_;
};

void match_spi(Matches& matches, const Reading& reading, const Evidence& evidence, Clocked& clocked,
               Option scl, std::optional<Option> csb) {
  const std::vector<std::size_t> ends =
      clocked.byte_ends(csb ? std::make_optional(csb->line) : std::nullopt);
  // Nearly every clock of a bus that has no names must go into a byte.
  if (ends.empty() || (reading[Role::Csb].open && ends.size() * 10 < clocked.rises())) return;
  const Lines& lines = evidence.activity.lines();
  const auto is_free = [&](std::size_t line) {
    return line != scl.line && (!csb || line != csb->line);
  };
  for (const Option& rs : few_options(reading[Role::Rs], evidence)) {
    if (reading[Role::Rs].open && !clocked.is_slow(rs.line, ends)) continue;
    for (const Option& sda : few_options(reading[Role::Sda], evidence)) {
      if (!is_free(sda.line) || !is_free(rs.line) || sda.line == rs.line) continue;
      Match match{{Bus::Spi, {}}, clocked.likeness(ends, sda.line, rs.line)};
      if (reading.open() && !match.likeness.plausible()) continue;
      // A line that moves and yet is low for every byte is a CSB, though the bytes read alike
      // without.
      match.score =
          match.likeness.bits() + scl.favour + sda.favour + rs.favour + (csb ? csb->favour + 3 : 0);
      match.wiring[Pin::Scl] = lines[scl.line];
      match.wiring[Pin::Sda] = lines[sda.line];
      match.wiring[Pin::Rs] = lines[rs.line];
      if (csb) match.wiring[Pin::Csb] = lines[csb->line];
      matches.push_back(match);
    }
  }
}

}  // namespace

Matches search_spi(const Reading& reading, const Evidence& evidence) {
  Matches matches;
  const Pool& selects = reading[Role::Csb];
  for (const Option& scl : few_options(reading[Role::Scl], evidence)) {
    Clocked clocked(evidence.activity, scl.line);
    if (selects.open || selects.named.empty())
      match_spi(matches, reading, evidence, clocked, scl, {});
    for (const Option& csb : few_options(selects, evidence)) {
      if (csb.line != scl.line) match_spi(matches, reading, evidence, clocked, scl, csb);
    }
  }
  return matches;
}

Matches search_i2c(const Reading& reading, const Evidence& evidence) {
  Matches matches;
  const Activity& activity = evidence.activity;
  for (const Option& scl : few_options(reading[Role::Scl], evidence)) {
    for (const Option& sda : few_options(reading[Role::Sda], evidence)) {
      if (scl.line == sda.line) continue;
      const auto heard = listen(activity[scl.line], activity[sda.line]);
      for (const Bus bus : evidence.target.i2c_buses) {
        std::optional<Match> match = match_i2c(heard, bus, evidence.target.backpack);
        if (!match) continue;
        match->score += scl.favour + sda.favour;
        match->wiring[Pin::Scl] = activity.lines()[scl.line];
        match->wiring[Pin::Sda] = activity.lines()[sda.line];
        matches.push_back(*match);
      }
    }
  }
  return matches;
}

}  // namespace lcdsim::discovery
