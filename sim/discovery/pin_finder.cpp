#include "sim/discovery/pin_finder.h"

#include <map>

#include <fmt/core.h>
#include <lcdsim/error.h>

#include "models/base/text.h"
#include "sim/discovery/names/named_scope.h"
#include "sim/discovery/thresholds.h"
#include "sim/discovery/wire_text.h"
#include "sim/support/lists.h"

namespace lcdsim::discovery {
namespace {

constexpr PinMask kDbLowPins = kDbPins & ~kDbHighPins;

bool lower_db_floats(const Wiring& wiring, const Traces& traces) {
  return wiring.bus == Bus::Parallel8 &&
         !any_of(wiring.lines(kDbLowPins), [&](const Line& line) { return traces[line].driven(); });
}

/// A shift register has no RS of its own.
GivenPins given_on(std::optional<Bus> bus, GivenPins given) {
  if (bus != Bus::Hc595) return given;
  if (given.wiring[Pin::Rs].wired())
    throw Error("--pin: --bus 74hc595 has no RS; --backpack-pins says which output that is");
  given.unwired |= mask_of(Pin::Rs);
  return given;
}

void overlay(Wiring& wiring, const Wiring& given) {
  for (const Pin pin : kEveryPin) {
    for (const PadPart part : kPadParts) {
      if (const std::optional<Wire> wire = given[pin].part(part)) wiring[pin].set(part, *wire);
    }
  }
}

/// Gives an enable to each pad that has an input and none, as the level above would: `sda_o` lets
/// go when it is 1, and `db_o` when R/W is.
void complete_pads(Wiring& wiring) {
  for (const Pin pin : kEveryPin) {
    Line& line = wiring[pin];
    if (!line.out || !line.in || line.enable) continue;
    if (pin == Pin::Scl || pin == Pin::Sda) line = {std::nullopt, line.out, line.in, true};
    if (pin <= Pin::Db7) line = {line.out, wiring[Pin::Rw].out, line.in, true};
  }
}

}  // namespace

PinFinder::PinFinder(const Signals& signals, DiscoveryRequest request)
    : signals_(signals),
      request_(std::move(request)),
      given_(given_on(request_.bus, given_pins(request_.board, signals))),
      ends_(request_),
      candidates_(find_candidates(signals, given_, request_.bus)),
      side_outputs_(side_outputs(signals, named_lines(mask_of(Pin::E)))) {
  if (any_of(candidates_, std::mem_fn(&Candidate::open))) spare_ = spare_lines(signals);
}

PinFinder PinFinder::nameless() const {
  PinFinder finder = *this;
  finder.given_ = {};
  finder.candidates_ = find_candidates({}, {}, std::nullopt);
  finder.spare_ = spare_lines(signals_);
  return finder;
}

PinFinder PinFinder::fixed_on(const Wiring& wiring) const {
  PinFinder finder = *this;
  const GivenPins all = {wiring, static_cast<PinMask>(~wiring.wired())};
  finder.candidates_ = {find_candidates(signals_, all, wiring.bus).front()};
  finder.spare_.clear();
  return finder;
}

std::optional<Wiring> PinFinder::named() const {
  const Candidate& only = candidates_.front();
  const std::optional<Wiring> wiring =
      candidates_.size() == 1 && only.settled() ? only.likeliest() : std::nullopt;
  return wiring && ends_.is_settled(wiring->bus) ? wiring : std::nullopt;
}

bool PinFinder::has_seen_enough(const Wiring& named, const Traces& traces) const {
  const auto has_begun_text = [&] {
    const auto moved = [&](Pin pin) { return traces[named[pin]].moved(); };
    return traces[named[Pin::E]].edges.size() > kEdgesOfStart && moved(Pin::Rs) &&
           moved(Pin::Db7) && moved(Pin::Db5);
  };
  const auto is_known = [&](const SideOutput& output) {
    const bool may_start_later = output.kind == SideOutput::Kind::Enable;
    return contains(named.pins, output.line) || output.is_settled(traces) ||
           (!may_start_later && has_begun_text());
  };
  const bool knows_width = request_.bus || !lower_db_floats(named, traces) || has_begun_text();
  return knows_width && all_of(side_outputs_, is_known);
}

Lines PinFinder::named_lines(PinMask roles) const {
  Lines lines;
  for (const Candidate& candidate : candidates_) {
    for (const Role role : pins_in(roles)) {
      for (const Option& option : candidate[role].named) append(lines, option.lines);
    }
  }
  return lines;
}

std::vector<std::pair<Line, Line>> PinFinder::i2c_pairs() const {
  const auto lines_for = [&](const Options& options) {
    Lines lines = options.open ? spare_ : Lines();
    keep_first(lines, kMostAnsweredLines);
    for (const Option& option : options.named) lines.push_back(option.lines.front());
    return lines;
  };
  std::vector<std::pair<Line, Line>> pairs;
  for (const Candidate& candidate : candidates_) {
    if (candidate.link != Link::I2c) continue;
    for (const Line& scl : lines_for(candidate[Pin::Scl])) {
      for (const Line& sda : lines_for(candidate[Pin::Sda])) pairs.emplace_back(scl, sda);
    }
  }
  erase_where(pairs, [](const auto& pair) { return pair.first == pair.second; });
  return pairs;
}

Traces PinFinder::new_traces() const {
  Lines wanted = named_lines();
  for (const SideOutput& output : side_outputs_) wanted.push_back(output.line);
  Lines lines = spare_;
  for (const Line& line : wanted) {
    if (!contains(lines, line)) lines.push_back(line);
  }
  Traces traces(lines, signals_);
  for (const Candidate& candidate : candidates_) {
    for (const Role role : {Pin::Scl, Pin::Sda, Pin::Csb}) {
      const Options& options = candidate[role];
      if (!options.open && !options.named.empty())
        traces.keep_longer(options.named.front().lines.front());
    }
  }
  return traces;
}

Ranking PinFinder::rank(const Traces& traces) const {
  return rank_wirings(candidates_, {traces, spare_.size(), ends_, enables() > 1});
}

void PinFinder::fit_width(Discovery& found, const Traces& traces) const {
  Wiring& wiring = found.wiring;
  if (request_.bus == Bus::Parallel8 && wiring.bus == Bus::Parallel4) {
    throw Error("--bus 8bit needs eight lines of DB, and there are four (" + print(wiring) + ")");
  }
  if (request_.bus) wiring.bus = *request_.bus;
  if (!request_.bus && lower_db_floats(wiring, traces) && traces[wiring[Pin::Db7]].driven()) {
    wiring.bus = Bus::Parallel4;
    found.notes.emplace_back("DB3..DB0 are never driven, so they are taken as not wired");
  }
}

void PinFinder::fit_enables(Discovery& found) const {
  Line& e2 = found.wiring[Pin::E2];
  const std::string name = e2.wired() ? printable(wire_name(e2.main(), signals_)) : "";
  if (given_.is_unwired(Pin::E2)) {
    e2 = {};
  } else if (enables() == 1 && given_.wiring[Pin::E2].wired()) {
    throw Error(fmt::format("--pin e2={}: this module has one enable; try --module WC4004A", name));
  } else if (enables() == 1 && e2.wired()) {
    found.checks.push_back({kUnusedOutputRule,
                            name + " looks like a second enable and is not checked",
                            "try --module WC4004A, or give --pin e2=none"});
    e2 = {};
  } else if (enables() > 1 && found.wiring[Pin::E].wired() && !e2.wired()) {
    found.notes.emplace_back(
        "no second enable was found, so E2 is tied low; give it with --pin e2=SIGNAL");
  }
}

std::optional<Discovery> PinFinder::conclude(const Ranking& ranking, const Traces& traces) const {
  if (ranking.best && ranking.rival) {
    throw Error(fmt::format("two wirings may be the LCD's; give the one that is:\n  {}\n  {}",
                            print(ranking.best->wiring), print(*ranking.rival)));
  }
  const auto chosen = ranking.best ? ranking.best->wiring : candidates_.front().likeliest();
  if (!chosen) return std::nullopt;
  Discovery found{*chosen, {}, {}, {}};
  if (!ranking.best && is_i2c(chosen->bus)) found.wiring.bus = ends_.i2c_buses.front();
  if (ranking.best && all_of(candidates_, std::mem_fn(&Candidate::open))) {
    found.notes.emplace_back(
        "names do not give every pin; this wiring is the one that decodes as LCD traffic");
  }
  found.checks = check_unused(side_outputs_, *chosen, given_.unwired, traces, signals_);
  fit_width(found, traces);
  overlay(found.wiring, given_.wiring);
  if (found.wiring.bus == Bus::Parallel4) std::fill_n(found.wiring.pins.begin(), 4, Line{});
  fit_enables(found);
  complete_pads(found.wiring);
  found.chosen.pins = pin_specs(found.wiring, signals_, given_.wiring);
  if (found.checks.empty()) found.checks.push_back({kUnusedOutputRule});
  return found;
}

std::string PinFinder::print(const Wiring& wiring) const {
  return request_.print({{}, {}, {}, pin_specs(wiring, signals_)});
}

std::string describe_movement(const Traces& traces, const Signals& signals) {
  std::map<std::size_t, bool> moved;
  for (const Line& line : traces.lines()) moved[line.main().signal] |= traces[line].moved();
  std::vector<std::string> moving;
  std::vector<std::string> still;
  for (const auto& [signal, did] : moved) (did ? moving : still).push_back(signals[signal].name);
  if (moving.empty()) return "nothing moved";
  return listed(moving) + " moved" + (still.empty() ? "" : "; " + listed(still) + " did not");
}

}  // namespace lcdsim::discovery
