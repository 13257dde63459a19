#include "sim/discovery/names/candidate.h"

#include <set>
#include <tuple>

#include <fmt/core.h>
#include <lcdsim/error.h>

#include "sim/discovery/names/named_scope.h"
#include "sim/discovery/thresholds.h"
#include "sim/discovery/wire_text.h"

namespace lcdsim::discovery {
namespace {

/// Makes the candidates of one link in one scope.
class CandidateMaker {
 public:
  CandidateMaker(const NamedScope& scope, const GivenPins& given, Link link)
      : scope_(scope), signals_(scope.signals), given_(given), link_(link) {}

  /// Those in which at least two of the pins have names.
  std::vector<Candidate> candidates() const {
    const Role role = link_ == Link::I2c || is_shift_register() ? Pin::Sda : Pin::Rs;
    std::vector<Candidate> all;
    for (const NamedSignal& name : scope_.names) {
      if (name.role == role && given_lines(role).empty()) all.push_back(make(&name));
    }
    erase_where(all, [&](const Candidate& one) { return one[role].named.empty(); });
    if (all.empty()) all.push_back(make(nullptr));
    erase_where(all, [](const auto& one) { return one.needs().size() - one.open_needs() < 2; });
    return all;
  }

  /// The candidate around `anchor`; without one, around a given pin or no name at all.
  Candidate make(const NamedSignal* anchor) const {
    const Wires given = given_.wiring.wires();
    const auto given_name = given.empty() ? std::nullopt : name_of(given.back());
    Candidate made{link_, {}, scope_.path, given_name.value_or(PinName{})};
    if (anchor != nullptr) made.anchor = *anchor;
    made.is_shift_register = is_shift_register();
    const auto in_scope = [&](Wire wire) { return scope_of(signals_[wire.signal]) == scope_.path; };
    made.beside_flag =
        any_of(given, in_scope) && (!given_name || given_name->family == made.anchor.family);

    for (const Role role : made.needs()) {
      std::vector<Option> named = scope_.options(role, made.anchor);
      if (anchor != nullptr && role == anchor->role) {
        erase_where(named, [&](const Option& one) { return one.first().signal != anchor->signal; });
      }
      made[role] = options_for(role, std::move(named));
      score_name(made, made[role]);
    }
    if (link_ == Link::I2c || made.is_shift_register) return made;
    if (link_ == Link::Parallel) reconsider_db(made);
    const Role optional = link_ == Link::Spi ? Pin::Csb : Pin::Rw;
    made[optional] = options_for(optional, scope_.options(optional, made.anchor));
    // Where RS has a name, an R/W or a CSB without one is not there.
    if (made[optional].open && !made[Pin::Rs].open) made[optional] = {};
    return made;
  }

 private:
  bool is_shift_register() const { return link_ == Link::Spi && given_.is_unwired(Pin::Rs); }

  std::optional<PinName> name_of(Wire wire) const { return read_pin_name(signals_[wire.signal]); }

  std::optional<PinName> name_of(const Options& options) const {
    return options.named.empty() ? std::nullopt : name_of(options.named[0].first());
  }

  /// The lines that flags give to a role. None unless they give it whole.
  Lines given_lines(Role role) const {
    if (role != kDb) return given_.wiring.lines(mask_of(role));
    Lines lines = given_.wiring.lines(kDbPins);
    erase_where(lines, [](const Line& line) { return !line.out; });
    const bool upper_half = lines.size() == 4 && lines.front() == given_.wiring[Pin::Db4];
    return upper_half || lines.size() == 8 ? lines : Lines();
  }

  /// What flags give, or else the most trusted of `named`.
  Options options_for(Role role, std::vector<Option> named) const {
    if (given_.is_unwired(role)) return {};
    if (const Lines given = given_lines(role); !given.empty()) {
      // The name of a given `db_o` still tells that `db_oe` and `db_i` go with it.
      const Option* same = find_where(named, [&](const Option& option) {
        return std::equal(given.begin(), given.end(), option.lines.begin(), option.lines.end(),
                          [](const Line& one, const Line& other) { return one.out == other.out; });
      });
      return {{{same != nullptr ? same->lines : given, Trust::Family}}};
    }
    // A flag for one line of DB leaves the others to the name.
    const Wires taken = role == kDb ? Wires() : given_.wiring.wires();
    erase_where(named, [&](const Option& option) { return contains(taken, option.first()); });
    const Trust best = named.empty() ? Trust::Hint : named.front().trust;
    erase_where(named, [&](const Option& option) { return option.trust != best; });
    return {std::move(named), best == Trust::Hint};
  }

  /// A point for a name, another if it is trusted, and another for `lcd_`.
  void score_name(Candidate& candidate, const Options& options) const {
    const std::optional<PinName> name = name_of(options);
    if (!name) return;
    candidate.name_score += 1 + int{name->trust() > Trust::Hint} + int{name->trust() == Trust::Lcd};
    if (name->says_lcd && !options.open && name->role != kDb) candidate.says_lcd = true;
  }

  /// `D0` to `D7` are DB beside a named E and RS, and otherwise an analyser's channels. Beside a
  /// named E and RS, a design's only vector is DB even if it is called `out`.
  void reconsider_db(Candidate& candidate) const {
    const auto is_channel = [&](Role role) {
      const std::optional<PinName> name = name_of(candidate[role]);
      return name && name->role == kDb && name->number && !name->says_lcd;
    };
    const bool control_open = candidate[Pin::E].open || candidate[Pin::Rs].open;
    const bool control_unnamed = control_open || is_channel(Pin::E) || is_channel(Pin::Rs);
    if (control_unnamed && is_channel(kDb) && !given_.wiring[kDb].out) candidate[kDb] = {{}, true};
    if (control_open || !candidate[kDb].open) return;
    if (const auto vector = only_vector()) candidate[kDb] = {{{lines_of(*vector, signals_)}}};
  }

  std::optional<std::size_t> only_vector() const {
    std::vector<std::size_t> vectors;
    int single_outputs = 0;
    for (std::size_t index = 0; index < signals_.size(); ++index) {
      if (signals_[index].direction == Direction::Input) continue;
      if (signals_[index].width >= 4) vectors.push_back(index);
      if (signals_[index].width < 4) single_outputs += signals_[index].width;
    }
    if (vectors.size() != 1 || single_outputs >= kSingleOutputsOfLooseDb) return std::nullopt;
    const Signal& vector = signals_[vectors[0]];
    const bool fits = (vector.width == 4 || vector.width == 8) && vector.msb > vector.lsb;
    const auto is_in_vector = [&](Wire wire) { return wire.signal == vectors[0]; };
    if (!fits || any_of(given_.wiring.wires(), is_in_vector)) return std::nullopt;
    return vectors[0];
  }

  const NamedScope& scope_;
  const Signals& signals_;
  const GivenPins& given_;
  Link link_;
};

/// The links that have every given pin.
std::vector<Link> links_for(PinMask given, std::optional<Bus> bus) {
  const auto lacks = [&](Link link) -> PinMask {
    constexpr PinMask kSerial = mask_of(Pin::Scl) | mask_of(Pin::Sda);
    if (link == Link::I2c) return given & ~kSerial;
    if (link == Link::Spi) return given & ~(kSerial | mask_of(Pin::Csb) | mask_of(Pin::Rs));
    return given & ~(kDbPins | kAddressPins | kEnablePins);
  };
  std::vector<Link> links = {Link::Parallel, Link::Spi, Link::I2c};
  if (bus) links = {info(*bus).link};
  erase_where(links, [&](Link link) { return lacks(link) != 0; });
  if (!links.empty()) return links;
  const std::string pins = datasheet_name(bus ? lacks(info(*bus).link) : given);
  if (bus) throw Error(fmt::format("--pin: --bus {} has no {}", bus_name(*bus), pins));
  throw Error("--pin: no one bus has " + pins + "; give the pins of one");
}

/// lcdsim's own waveforms have a top scope `lcd` that holds the pins and nothing else.
bool is_our_own(const NamedScope& scope) {
  return scope.path == "lcd" && all_of(scope.signals, [](const Signal& signal) {
           return scope_of(signal) != "lcd" || find_role(leaf_of(signal));
         });
}

/// SPI shares names with both other links. `scl`, `sda`, `rs` and `csb` are SPI; with an `e` they
/// are a parallel module beside another chip; with neither `rs` nor `csb` they are I2C.
bool loses_to_link(const Candidate& one, const Candidate& other) {
  if (other.link == Link::Spi) return !other.open() && !other[Pin::Csb].named.empty();
  if (one.link != Link::Spi) return false;
  if (other.link == Link::Parallel) return !other[Pin::E].open;
  return one[Pin::Rs].named.empty() && one[Pin::Csb].named.empty();
}

/// Whether the names alone say that `other` is the module and `one` is not.
bool loses_to(const Candidate& one, const Candidate& other) {
  if (other.beside_flag != one.beside_flag) return other.beside_flag && !other.open();
  const bool same_scope = one.scope == other.scope;
  if (same_scope && one.link != other.link && one.says_lcd == other.says_lcd) {
    return loses_to_link(one, other);
  }
  if (other.open()) return false;
  // What leaves the outer scope is what reaches the module: `tb.lcd_e` beats `tb.dut.lcd_e`.
  if (is_inside(one.scope, other.scope)) {
    return one.open() || other.says_lcd || other.name_score >= one.name_score;
  }
  if (is_inside(other.scope, one.scope)) return one.open() && !one.says_lcd;
  // A bench's `rs` loses to `lcd_rs`, though it has `lcd_e` for its E as well.
  const bool plain_anchor = !one.anchor.says_lcd && one.anchor.family.empty();
  if (same_scope && plain_anchor && other.anchor.trust() == Trust::Lcd) return true;
  return other.says_lcd && !one.says_lcd;
}

/// Drops each candidate that is an earlier one under other names.
void drop_aliases(std::vector<Candidate>& candidates, const Signals& signals) {
  std::set<std::vector<std::pair<std::uint32_t, int>>> seen;
  erase_where(candidates, [&](const Candidate& candidate) {
    std::vector<std::pair<std::uint32_t, int>> bits;
    for (const Wire wire : candidate.likeliest().value_or(Wiring{}).wires()) {
      bits.emplace_back(signals[wire.signal].net, wire.offset);
    }
    return candidate.settled() && !seen.insert(bits).second;
  });
}

std::vector<Candidate> likeliest_of(std::vector<Candidate> all, const Signals& signals) {
  sort_best_first(all, [](const Candidate& one) {
    const int outerness = -static_cast<int>(depth_of(one.scope));
    return std::make_tuple(one.beside_flag, one.says_lcd, !one.open(), outerness, one.name_score);
  });
  drop_aliases(all, signals);
  keep_first(all, kMostCandidates);
  std::vector<Candidate> kept = all;
  erase_where(kept, [&](const Candidate& one) {
    return any_of(all, [&](const Candidate& other) { return loses_to(one, other); });
  });
  return kept.empty() ? all : kept;
}

}  // namespace

std::vector<Candidate> find_candidates(const Signals& signals, const GivenPins& given,
                                       std::optional<Bus> bus) {
  const std::vector<Link> links = links_for(given.wiring.wired(), bus);
  const std::vector<NamedScope> scopes = named_scopes(signals);
  const NamedScope* ours = given.wiring.wires().empty() ? find_where(scopes, is_our_own) : nullptr;
  const NamedScope no_names{signals};
  const NamedScope* outermost = scopes.empty() ? &no_names : &scopes.front();
  std::vector<Candidate> candidates;
  for (const Link link : links) {
    for (const NamedScope& scope : scopes) {
      if (ours != nullptr && ours != &scope) continue;
      append(candidates, CandidateMaker(scope, given, link).candidates());
      if (ours != nullptr || scope.path.size() < outermost->path.size()) outermost = &scope;
    }
  }
  if (!candidates.empty()) return likeliest_of(std::move(candidates), signals);
  // One name is too few to tell the link or the scope, but the outermost still counts.
  for (const Link link : links) {
    candidates.push_back(CandidateMaker(*outermost, given, link).make(nullptr));
  }
  return candidates;
}

std::optional<Wiring> Candidate::likeliest() const {
  if (any_of(needs(), [&](Role role) { return (*this)[role].named.empty(); })) return std::nullopt;
  Wiring wiring;
  wiring.bus = find_where(kBuses, [&](const BusInfo& bus) { return bus.link == link; })->bus;
  if (is_shift_register) wiring.bus = Bus::Hc595;
  for (const Role role : kEveryPin) {
    if (!(*this)[role].named.empty()) wire_up(wiring, role, (*this)[role].named.front().lines);
  }
  return wiring;
}

void wire_up(Wiring& wiring, Role role, const Lines& lines) {
  auto pin = static_cast<std::size_t>(role);
  if (role == kDb) {
    wiring.bus = lines.size() == 8 ? Bus::Parallel8 : Bus::Parallel4;
    pin = 8 - lines.size();
  }
  for (const Line& line : lines) wiring.pins.at(pin++) = line;
}

}  // namespace lcdsim::discovery
